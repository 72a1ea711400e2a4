package report

// What a designer reads off a sweep, in words and tables.

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/text/expr"
	"linkwise/internal/text/words"
	"linkwise/mobility"
	"linkwise/mobility/motion"
	"linkwise/report/internal/document"
	"linkwise/report/internal/prose"
)

// addMotion adds the sections on the sweep. The first has the given title.
func (s *subject) addMotion(d *document.Document, title string) {
	var doubts document.Callout
	if title == "" {
		doubts = s.doubts() // a full report has them on its first page
	}
	d.Add(title, doubts, s.course(), document.Bullets(slices.Clone(s.motion.Notes)))
	if title == "" {
		s.addMachine(d, nil)
	}
	d.Add("Events", s.events())
	d.Add("Efforts", s.efforts())
	d.Add("Joint forces", s.jointForces())
	d.Add("Plots", s.plots()...)
	d.Add("Ranges", s.ranges(), s.rateRanges(), s.constants())
	d.Add("Paths", append([]document.Block{s.extents(), s.pathDrawing()}, s.pathPlots()...)...)
	if s.changes(s.driver()) {
		d.Add("Poses", s.strip())
	}
}

// course says what is driven, how far, and what kind of motion results.
func (s *subject) course() document.Facts {
	m, unit := s.motion, s.driverUnit()
	var facts document.Facts
	add := func(name, value string) { facts = append(facts, document.Fact{Name: name, Value: value}) }

	way := fmt.Sprintf("%s goes from %s to %s", m.Drivers[0], s.quantity(m.From, unit), s.quantity(m.To, unit))
	if r := s.rangeOf(s.driver()); m.Reverses {
		way = fmt.Sprintf("%s goes to and fro between %s and %s", m.Drivers[0], s.quantity(r.Min, unit), s.quantity(r.Max, unit))
	}
	if m.Speed != 0 {
		way += " at " + pace(m.Speed, unit)
	}
	if others := m.Drivers[1:]; len(others) > 0 {
		way += ", with " + words.List(others) + " in step"
	}
	if way += "."; m.Closed {
		way += " That is the whole motion: it ends in the pose it began in."
	}
	add("Driver", way)
	if n := len(m.Path); n > 0 {
		add("Path", words.List(m.Path)+words.Choose(n, " follows", " follow")+" the path, whose parameter is "+m.Drivers[0]+".")
	}
	if full := m.Summary.FullRotation; full != nil && *full {
		add("Full rotation", "Yes: the driver can turn all the way round.")
	} else if full != nil {
		add("Full rotation", "No: the driver cannot turn all the way round on this branch.")
	}
	facts = append(facts, s.held(m.Held)...)
	if f := m.Summary.FourBar; f != nil {
		add("Grashof type", fmt.Sprintf("A %s linkage: the two middle lengths less the shortest and the longest make %s.",
			f.Grashof, s.quantity(f.Margin, s.Units.Length)))
		add("Transmission angle", fmt.Sprintf("It falls to %s, at %s = %s.",
			s.quantity(f.TransmissionAngle, s.Units.Angle), m.Drivers[0], s.quantity(f.TransmissionAt, unit)))
	}
	return facts
}

// held says which freedoms do not move, and why.
func (s *subject) held(all []motion.Held) (facts document.Facts) {
	var asked, unasked []string
	for _, h := range all {
		if setting := h.Variable + " = " + s.quantity(h.Value, h.Unit); h.Asked {
			asked = append(asked, setting)
		} else {
			unasked = append(unasked, setting)
		}
	}
	if len(asked) > 0 {
		facts = append(facts, document.Fact{Name: "Held", Value: words.List(asked) + "."})
	}
	if len(unasked) > 0 {
		facts = append(facts, document.Fact{Name: "Not driven", Value: words.List(unasked) + words.Choose(len(unasked), ": held where it starts.", ": held where they start.")})
	}
	return facts
}

func (s *subject) events() document.Table {
	t := newTable(text("Event"), numbers(withUnit(s.motion.Drivers[0], s.driverUnit())), text("What happens"))
	if s.Singularity == mobility.Cusp {
		t.Key = "A cusp is listed as a limit, since the driver turns back there too."
	}
	for _, e := range s.motion.Events {
		meaning := singularity(e)
		switch e.Kind {
		case motion.Limit:
			meaning = "a dead point: the driver can go no further"
			if e.Uncertain {
				meaning = "the motion could not be followed, and may go on"
			} else if s.motion.Path != nil {
				meaning = "the path leaves the mechanism's reach"
			}
		case motion.Stop:
			meaning = e.Variable + " reaches a limit of its travel"
		case motion.Undercut:
			meaning = "the curves of " + e.Variable + " bend alike, and would go on to cut into each other"
		case motion.Bifurcation:
			meaning = "branches cross, and the sweep goes straight on"
		}
		t.Rows = append(t.Rows, document.Row(eventName(e), prose.Digits(prose.Denoise(e.At, s.scale(s.driverUnit())), 9), meaning))
	}
	return t
}

// ofMotion returns some ranges without those of efforts and joint forces, which have
// tables of their own, unless the columns were asked for by name.
func (s *subject) ofMotion(ranges []motion.Range) []motion.Range {
	tabled := map[string]bool{}
	for _, c := range s.motion.Columns {
		tabled[c.Name] = ofStatics(c) && !s.motion.Chosen
	}
	return slices.DeleteFunc(slices.Clone(ranges), func(r motion.Range) bool { return tabled[r.Name] })
}

func (s *subject) ranges() document.Table {
	unit := s.driverUnit()
	t := newTable(text("Quantity"), text("Unit"), numbers("Least"), numbers("at"), numbers("Greatest"), numbers("at"),
		numbers("Velocity ratio"), numbers("Time ratio"))
	t.Key = fmt.Sprintf("“at” is the value of %s. The velocity ratio is the change per %s of it.", s.motion.Drivers[0], unitOrPlain(unit))
	timed := false
	for _, r := range s.ofMotion(s.motion.Summary.Ranges) {
		if r.Constant || r.Name == s.motion.Drivers[0] {
			continue
		}
		row := withoutExtremes(r, len(t.Columns))
		if row == nil {
			row = document.Row(r.Name, r.Unit, prose.Digits(s.bound(r, r.Min), 6), prose.Number(r.MinAt, 1e3*s.travel()),
				prose.Digits(s.bound(r, r.Max), 6), prose.Number(r.MaxAt, 1e3*s.travel()), velocityRatio(r, (r.Max-r.Min)/s.travel()), prose.None)
		}
		if r.TimeRatio != nil {
			row[7].Text, timed = prose.Digits(*r.TimeRatio, 5), true
		}
		t.Rows = append(t.Rows, row)
	}
	if timed {
		t.Key += " The time ratio is that of the slower stroke to the faster."
	}
	return t.Trimmed()
}

// withoutExtremes returns the row of a range that has none, and nil for any other.
func withoutExtremes(r motion.Range, cells int) []document.Cell {
	if !r.Undefined && !r.Unbounded {
		return nil
	}
	texts := append([]string{r.Name, r.Unit}, slices.Repeat([]string{prose.None}, cells-2)...)
	if texts[2] = "undefined"; !r.Undefined {
		texts[2] = "unbounded"
	}
	return document.Row(texts...)
}

// rateRanges gives the extremes of the velocities and accelerations that change.
func (s *subject) rateRanges() document.Table {
	t := newTable(text("Rate"), text("Unit"), numbers("Least"), numbers("at"), numbers("Greatest"), numbers("at"))
	for _, r := range s.ofMotion(s.motion.Summary.Rates) {
		if row := withoutExtremes(r, len(t.Columns)); row != nil {
			t.Rows = append(t.Rows, row)
		} else if size, place := 10*(r.Max-r.Min), 1e4*s.travel(); !r.Constant {
			t.Rows = append(t.Rows, document.Row(r.Name, r.Unit, prose.Number(r.Min, size), prose.Number(r.MinAt, place), prose.Number(r.Max, size), prose.Number(r.MaxAt, place)))
		}
	}
	return t
}

// velocityRatio returns the bounds on a ratio, given the size of a typical one.
func velocityRatio(r motion.Range, typical float64) string {
	if r.RatioMin == nil || r.RatioMax == nil {
		return "unbounded"
	}
	bound := func(v float64) string { return prose.Digits(prose.Denoise(v, 100*typical), 4) }
	low, high := bound(*r.RatioMin), bound(*r.RatioMax)
	if low == high {
		return low
	}
	return low + " to " + high
}

// constants tells in words of the quantities that never change.
func (s *subject) constants() document.Paragraph {
	var settings []string
	for _, r := range s.ofMotion(s.motion.Summary.Ranges) {
		if r.Constant {
			settings = append(settings, r.Name+" = "+words.Quantity(s.bound(r, r.Min), r.Unit))
		}
	}
	if len(settings) == 0 {
		return ""
	}
	return document.Paragraph("Constant throughout: " + words.List(settings) + ".")
}

// hullDigits is how well a hull is known, being that of points along the path.
const hullDigits = 4

// extents gives the size of each traced path.
func (s *subject) extents() document.Table {
	unit := s.Units.Length
	t := newTable(text("Feature"), text("Path"), numbers("Length"), numbers("Width in x"), numbers("Width in y"), numbers("Width in z"), numbers("Convex hull"))
	named, _ := expr.FindUnit(unit)
	t.Key = "Lengths are in " + named.Word + "."
	for i, p := range s.motion.Summary.Paths {
		row := document.Row(p.Name, string(p.Shape), s.number(p.Length, unit))
		if p.In != "" {
			row[0].Text += " in " + p.In
		}
		if defined := slices.ContainsFunc(s.traced()[i].points, func(p r3.Vec) bool { return finite(r3.Norm(p)) }); !defined || p.Unbounded {
			if row[1].Text = "unbounded"; !defined {
				row[1].Text = "undefined"
			}
			t.Rows = append(t.Rows, append(row[:2], document.Row(slices.Repeat([]string{prose.None}, len(t.Columns)-2)...)...))
			continue
		}
		for axis := range p.Min {
			width := s.number(p.Max[axis]-p.Min[axis], unit)
			if width == "0" {
				width = prose.None
			}
			row = append(row, document.Cell{Text: width})
		}
		hull := prose.None
		switch p.Shape {
		case motion.PlanarPath:
			hull = prose.Digits(p.Hull, hullDigits) + " " + unit + "²"
		case motion.SpatialPath:
			hull = prose.Digits(p.Hull, hullDigits) + " " + unit + "³"
		}
		t.Rows = append(t.Rows, append(row, document.Cell{Text: hull}))
	}
	return t.Trimmed()
}
