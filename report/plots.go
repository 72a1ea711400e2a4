package report

// The plots of a sweep's columns against its driver.

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"linkwise/mobility/motion"
	"linkwise/report/internal/chart"
	"linkwise/report/internal/document"
	"linkwise/report/internal/prose"
)

const (
	mostSeries = 6 // in one plot
	mostPlots  = 3 // for one family of columns, or for the paths
)

// family is the columns that can share an axis.
type family struct {
	kind  motion.ColumnKind
	angle bool
	title string
	// What a value, a velocity and an acceleration are called.
	quantities [3]string
}

var (
	angular = [3]string{"angle", "angular velocity", "angular acceleration"}
	// What the user asked to see comes first.
	families = []family{
		{motion.MeasureColumn, true, "Measured angles", angular},
		{motion.MeasureColumn, false, "Measured distances", [3]string{"distance", "velocity", "acceleration"}},
		{motion.TraceColumn, false, "Coordinates of the traced features", [3]string{"position", "velocity", "acceleration"}},
		{motion.VariableColumn, true, "Angles", angular},
		{motion.VariableColumn, false, "Lengths", [3]string{"length", "velocity", "acceleration"}},
	}
)

// plot is some columns' values, followed by their rates if there is a speed.
type plot struct {
	title   string
	charts  []chart.Lines
	omitted string // says which columns of the family are in no plot
}

// values returns a column over the samples.
func (s *subject) values(column int) []float64 {
	values := make([]float64, len(s.samples))
	for i, sample := range s.samples {
		values[i] = sample.Values[column]
	}
	return values
}

// allPlots returns plots of the columns that change, other than the driver's.
func (s *subject) allPlots() (plots []plot) {
	driver := s.driver()
	for _, f := range families {
		var columns []int
		for i, c := range s.motion.Columns {
			if c.Kind == f.kind && c.Angle == f.angle && c.Order == 0 && i != driver && !s.rangeOf(c.Name).Constant {
				columns = append(columns, i)
			}
		}
		var omitted string
		if n, most := len(columns), mostSeries*mostPlots; n > most {
			omitted = fmt.Sprintf(" Only %d of the %d that change are plotted; the table of ranges has them all.", most, n)
			for i := range most {
				columns[i] = columns[i*(n-1)/(most-1)]
			}
			columns = columns[:most]
		}
		groups := s.share(columns)
		for i, group := range groups {
			p := s.plot(f, group)
			if p.omitted = omitted; len(groups) > 1 {
				p.title += fmt.Sprintf(" (%d of %d)", i+1, len(groups))
			}
			plots = append(plots, p)
		}
	}
	return plots
}

// share divides columns evenly among plots. Those that would flatten the others,
// as the turns of a screw do, get plots of their own.
func (s *subject) share(columns []int) (groups [][]int) {
	const dwarfing = 15
	extent := func(column int) float64 {
		r := s.rangeOf(s.motion.Columns[column].Name)
		return r.Max - r.Min
	}
	sorted, bound := slices.Clone(columns), math.Inf(1)
	slices.SortFunc(sorted, func(a, b int) int { return cmp.Compare(extent(a), extent(b)) })
	for i := len(sorted) - 1; i > 0 && math.IsInf(bound, 1); i-- {
		if extent(sorted[i]) > dwarfing*extent(sorted[i-1]) {
			bound = extent(sorted[i])
		}
	}
	for _, large := range []bool{false, true} {
		alike := slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return extent(column) >= bound != large })
		count := (len(alike) + mostSeries - 1) / mostSeries
		for i := range count {
			groups = append(groups, alike[i*len(alike)/count:(i+1)*len(alike)/count])
		}
	}
	return groups
}

func (s *subject) plot(f family, columns []int) plot {
	m := s.motion
	var events []chart.Event
	for _, e := range m.Events {
		events = append(events, chart.Event{Name: string(e.Kind), X: e.At})
	}
	deadPoint := slices.ContainsFunc(m.Events, func(e motion.Event) bool { return e.Kind == motion.Limit })
	p, x := plot{title: f.title}, s.values(s.driver())
	for order, quantity := range f.quantities {
		if order > 0 && m.Speed == 0 {
			break
		}
		lines := chart.Lines{
			X:      chart.Axis{Quantity: m.Drivers[0], Unit: s.driverUnit()},
			Y:      chart.Axis{Quantity: quantity, Unit: m.Columns[columns[0]+order].Unit},
			Events: events, Poles: order > 0 && deadPoint,
		}
		for _, column := range columns {
			y, r := s.values(column+order), s.rangeOf(m.Columns[column].Name)
			typical := (r.Max - r.Min) * math.Pow(math.Abs(m.Speed)/s.travel(), float64(order))
			for i := range y {
				y[i] = prose.Denoise(y[i], typical)
			}
			lines.Series = append(lines.Series, chart.Series{Name: r.Name, X: x, Y: y, Of: firstExhibit})
		}
		p.charts = append(p.charts, lines)
	}
	return p
}

func (s *subject) plots() (blocks []document.Block) {
	for _, p := range s.allPlots() {
		caption := p.title + " against " + s.motion.Drivers[0] + "."
		if len(s.motion.Events) > 0 {
			caption += " Upright dashed lines mark the events."
		}
		blocks = append(blocks, single(p.charts[0], caption+p.omitted))
		if len(p.charts) == 1 {
			continue
		}
		rates := document.Figures{Columns: 2, Panels: []document.Panel{{Figure: p.charts[1]}, {Figure: p.charts[2]}}}
		rates.Caption = fmt.Sprintf("Their velocities and accelerations, with the driver at a steady %s %s/s.", prose.Digits(s.motion.Speed, 6), s.driverUnit())
		if p.charts[1].Poles {
			rates.Caption += " Near a dead point these grow without bound, and are cut off."
		}
		blocks = append(blocks, rates)
	}
	return blocks
}

// pathPlots returns, on axes that can be read off, the first few traced paths
// that lie in a plane of two coordinates.
func (s *subject) pathPlots() (blocks []document.Block) {
	for _, path := range s.motion.Summary.Paths {
		var columns []int
		for i, c := range s.motion.Columns {
			if c.Kind == motion.TraceColumn && c.Of == path.Name && c.Order == 0 && !s.rangeOf(c.Name).Constant {
				columns = append(columns, i)
			}
		}
		if len(columns) != 2 || len(blocks) == mostPlots {
			continue
		}
		axis := func(column int) chart.Axis {
			return chart.Axis{Quantity: strings.TrimPrefix(s.motion.Columns[column].Name, path.Name+"."), Unit: s.Units.Length}
		}
		curve := chart.Series{Name: path.Name, X: s.values(columns[0]), Y: s.values(columns[1]), Of: firstExhibit}
		lines := chart.Lines{X: axis(columns[0]), Y: axis(columns[1]), Series: []chart.Series{curve}, Equal: true}
		blocks = append(blocks, single(lines, "The path of "+path.Name+", with both axes at one scale."))
	}
	return blocks
}
