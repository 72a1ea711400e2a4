package report

// The tables of a mechanism's parts.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/joints"
	"linkwise/mobility"
	"linkwise/report/internal/document"
	"linkwise/report/internal/prose"
)

func text(title string) document.Column    { return document.Column{Title: title} }
func numbers(title string) document.Column { return document.Column{Title: title, Numbers: true} }

func newTable(columns ...document.Column) document.Table { return document.Table{Columns: columns} }

// motions says in words what each class of displacements allows.
var motions = map[joints.Type]string{
	joints.F: "fixed", joints.R: "turns about one axis", joints.P: "slides along one line",
	joints.H: "screws along one axis", joints.C: "turns about and slides along one axis",
	joints.Tp: "slides in a plane without turning", joints.G: "moves freely in a plane",
	joints.S: "turns freely about one point", joints.T: "slides every way without turning",
	joints.Y: "slides in a plane and screws across it", joints.X: "slides every way and turns about one direction",
	joints.D: "moves freely in space",
}

// class returns the symbol of a class and its meaning.
func class(c mobility.Class) (symbol, meaning string) {
	if c == "" {
		return prose.None, "moves as no single joint would let it"
	}
	return string(c), motions[joints.Type(c)]
}

func (s *subject) dimensions() document.Table {
	t := newTable(text("Dimension"), text("Expression"), numbers("Value"), text("Unit"))
	for _, d := range s.model.Dimensions {
		if slices.ContainsFunc(s.model.Bars, func(b model.Bar) bool { return b.Name == d.Name }) {
			continue // it is in the table of bars
		}
		var unit string
		if d.Quantity != model.Plain {
			unit = s.model.Units.Unit(d.Quantity == model.Angle)
		}
		value := d.Value
		if d.Derived && prose.Denoise(value, 1e-5*s.scale(cmp.Or(unit, s.Units.Length))) == 0 {
			value = 0
		}
		row := document.Row(d.Name, d.Expression, prose.Digits(value, 10), unit)
		if row[1].Text == row[2].Text {
			row[1].Text = ""
		}
		t.Rows = append(t.Rows, row)
	}
	return t.Trimmed()
}

func (s *subject) variables() []document.Block {
	var doubts footnotes
	t := newTable(text("Variable"), text("Role"), numbers("Value"), text("Unit"))
	t.Key = "A free variable can be set at will, a dependent one follows, and a locked one never changes."
	for _, v := range s.Variables {
		row := document.Row(v.Name, string(v.Role), s.number(v.Value, v.Unit), v.Unit)
		switch {
		case v.Idle:
			row[1].Text += " (idle spin)"
		case v.Role == mobility.Free:
			row[0].Emphasis, row[1].Emphasis = document.Strong, document.Strong
		case v.Role == mobility.Locked:
			row[1].Emphasis = document.Muted
		}
		doubts.mark(&row[1], v.Doubt)
		t.Rows = append(t.Rows, row)
	}
	return doubts.under(t)
}

func (s *subject) joints() []document.Block {
	if !s.assembled() {
		return []document.Block{s.jointsAsGiven()}
	}
	var doubts footnotes
	t := newTable(text("Joint"), text("Type"), text("Between"), numbers("Freedoms"), numbers("In use"), text("Acts as"))
	for _, j := range s.Joints {
		symbol, meaning := class(j.ActsAs)
		if j.ActsAs != "" {
			meaning = symbol + ": " + meaning
		}
		row := document.Row(j.Name, string(j.Type), j.Between[0]+", "+j.Between[1], strconv.Itoa(j.Freedoms), strconv.Itoa(j.Dof), meaning)
		// Curves both roll and slide in the one freedom that they use.
		if j.Dof < j.Freedoms && s.Status == mobility.Mobile && !pair.TraitsOf(j.Type).Curved {
			row[4].Emphasis, t.Key = document.Marked, "A marked joint has freedoms that the rest of the mechanism takes away."
		}
		doubts.mark(&row[5], j.Doubt)
		t.Rows = append(t.Rows, row)
	}
	return doubts.under(t)
}

// jointsAsGiven lists the joints of a mechanism that has no pose to judge them in.
func (s *subject) jointsAsGiven() document.Table {
	t := newTable(text("Joint"), text("Type"), text("Between"), numbers("Freedoms"))
	for _, j := range s.model.Joints {
		if !j.Hidden {
			between := s.model.FeatureName(j.A) + ", " + s.model.FeatureName(j.B)
			t.Rows = append(t.Rows, document.Row(j.Name, string(j.Type), between, strconv.Itoa(j.Allowed())))
		}
	}
	return t
}

func (s *subject) linksTitle() string {
	if s.model.Form.Bars() {
		return "Motion of the parts"
	}
	return "Links"
}

func (s *subject) links() []document.Block {
	var doubts footnotes
	t := newTable(text("Name"), numbers("Freedoms"), text("Group"), text("Motion relative to the ground"))
	points := map[string]bool{}
	for _, link := range s.model.Links {
		points[link.Name] = link.Point
	}
	for _, link := range s.Links {
		symbol, meaning := class(link.Group)
		if link.Name == s.model.Links[s.model.Ground].Name {
			meaning = "is the ground"
		} else if points[link.Name] && link.Group == mobility.Class(joints.P) {
			meaning = "moves along a straight line"
		} else if points[link.Name] && link.Dof > 0 {
			meaning = []string{"moves along a curve", "moves over a surface", "moves through a volume"}[min(link.Dof, 3)-1]
		}
		row := document.Row(link.Name, strconv.Itoa(link.Dof), symbol, meaning)
		doubts.mark(&row[3], link.Doubt)
		t.Rows = append(t.Rows, row)
	}
	return doubts.under(t)
}

func (s *subject) bars() document.Table {
	unit := " (" + s.Units.Length + ")"
	t := newTable(text("Bar"), text("Between"), numbers("Length"+unit), numbers("Gap"+unit))
	for _, bar := range s.model.Bars {
		row := document.Row(bar.Name, s.model.Links[bar.P].Name+", "+s.model.Links[bar.Q].Name, prose.Digits(bar.Length, 10), "")
		own := func(l mobility.Loop) bool { return slices.Equal(l.Joints, []string{bar.Name}) }
		if i := slices.IndexFunc(s.Loops, own); i >= 0 && !s.assembled() {
			row[3].Text = prose.Digits(prose.Denoise(s.Loops[i].Gap, s.Evidence.Size), 3)
		}
		t.Rows = append(t.Rows, row)
	}
	return t.Trimmed()
}

// couplings writes each relation between variables in the file's units.
func (s *subject) couplings() document.Table {
	t := newTable(text("Coupling"), text("Relation"))
	units := s.model.Units
	for _, r := range s.model.Relations {
		if r.Name == "" {
			continue
		}
		if r.Equation != nil {
			t.Rows = append(t.Rows, document.Row(r.Name, r.Text))
			continue
		}
		follower := s.model.Variables[r.Terms[0].Variable]
		per := r.Terms[0].Weight * units.Scale(follower.Angle)
		var terms []string
		for _, term := range r.Terms[1:] {
			leader := s.model.Variables[term.Variable]
			ratio := prose.Digits(-term.Weight*units.Scale(leader.Angle)/per, 8)
			if leader.Angle != follower.Angle {
				ratio += " " + units.Unit(follower.Angle) + "/" + units.Unit(leader.Angle)
			}
			terms = append(terms, ratio+" × "+leader.Name)
		}
		if r.Value != 0 || len(terms) == 0 {
			terms = append(terms, s.quantity(r.Value/per, units.Unit(follower.Angle)))
		}
		t.Rows = append(t.Rows, document.Row(r.Name, follower.Name+" = "+strings.ReplaceAll(strings.Join(terms, " + "), " + -", " - ")))
	}
	return t
}
