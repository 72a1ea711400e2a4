package report

// The instant centres of one pose.

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/text/words"
	"linkwise/joints/geometry"
	"linkwise/report/internal/document"
	"linkwise/report/internal/drawing"
	"linkwise/report/internal/prose"
)

// centre is an instant centre in the world: a measure, or a link's pole on the ground.
type centre struct {
	drawing.Centre
	link string // empty for a measure
	// missing says why it has no place, if it has none.
	missing string
}

// centres returns the measures that are instant centres, and then the links' poles.
func (p *posed) centres() (all []centre) {
	for _, m := range p.model.Measures {
		if !p.isCentre(m.Name) {
			continue
		}
		vector := func(x, y, z string) r3.Vec {
			return r3.Vec{X: p.value(m.Name + x), Y: p.value(m.Name + y), Z: p.value(m.Name + z)}
		}
		observer, c := p.placed.Links[m.Observer], centre{Centre: drawing.Centre{Name: m.Name}}
		c.Axis = geometry.Line{Point: observer.Apply(vector(".x", ".y", ".z")), Direction: p.model.Normal}
		if _, spatial := p.index[m.Name+".dx"]; spatial {
			c.Axis.Direction = observer.Rotate(vector(".dx", ".dy", ".dz"))
		}
		if math.IsNaN(r3.Norm(c.Axis.Point) + r3.Norm(c.Axis.Direction)) {
			c.missing = "undefined"
		}
		all = append(all, c)
	}
	return append(all, p.poles()...)
}

// poles returns the point about which each link turns, if they all move in one plane.
func (p *posed) poles() (poles []centre) {
	normal, still := p.model.Normal, noise*p.rate()
	if p.whole.Flat() {
		normal = r3.Cross(p.whole.View())
	}
	for i, twist := range p.twists {
		link := p.model.Links[i]
		turn, slide := r3.Dot(twist.Angular, normal), r3.Norm(twist.Linear)/p.Evidence.Size
		stray := r3.Norm(r3.Cross(twist.Angular, normal)) + math.Abs(r3.Dot(twist.Linear, normal))/p.Evidence.Size
		if !p.whole.Flat() && stray > still+1e-4*(math.Abs(turn)+slide) {
			return nil
		}
		if link.Hidden || link.Point || max(math.Abs(turn), slide) <= still {
			continue
		}
		c := centre{Centre: drawing.Centre{Name: "pole of " + link.Name}, link: link.Name}
		if math.Abs(turn) <= max(still, noise*slide) {
			c.missing = "at infinity"
		} else {
			// From a point of the link, since a rod in the plane may spin about itself too.
			own := p.placed.Links[i].Apply(p.jointOn(i))
			pole := r3.Add(own, r3.Scale(1/turn, r3.Cross(normal, twist.At(own))))
			c.Axis = geometry.Line{Point: r3.Sub(pole, r3.Scale(r3.Dot(pole, normal), normal)), Direction: normal}
		}
		poles = append(poles, c)
	}
	return poles
}

// jointOn returns where a link has a joint, in its own coordinates.
func (s *subject) jointOn(link int) r3.Vec {
	for _, j := range s.model.Joints {
		for _, end := range []model.Ref{j.A, j.B} {
			if end.Link == link {
				return s.model.Frame(end).Origin
			}
		}
	}
	return r3.Vec{}
}

// showCentres returns an overlay of the centres that fit on the sheet, its key, and
// sentences about the others. Centres that coincide share a mark.
func (p *posed) showCentres(centres []centre) (overlay drawing.Overlay, key []string, remarks string) {
	const mostNamed = 8
	var away, elsewhere []string
	n, _ := p.parts()
	for _, c := range centres {
		foot := p.whole.Foot(c.Axis)
		same := slices.IndexFunc(overlay.Centres, func(other drawing.Centre) bool {
			return p.together(foot, p.whole.Foot(other.Axis)) && r3.Norm(r3.Cross(c.Axis.Direction, other.Axis.Direction)) < 1e-4
		})
		if c.link != "" {
			c.Name = "the " + c.Name
		}
		switch {
		case c.link != "" && n > crowd:
		case c.missing != "":
			away, elsewhere = append(away, c.Name), append(elsewhere, c.Name+" is "+c.missing)
		case !p.whole.Holds(foot):
			away, elsewhere = append(away, c.Name), append(elsewhere, c.Name+" is off the sheet, at "+p.place(c.Axis.Point))
		case same < 0:
			c.Name = strings.TrimPrefix(c.Name, "the ")
			overlay.Centres = append(overlay.Centres, c.Centre)
		case c.link == "":
			overlay.Centres[same].Name += ", " + c.Name
		case strings.HasPrefix(overlay.Centres[same].Name, "pole of "):
			overlay.Centres[same].Name += ", " + c.link
		}
	}
	if len(overlay.Centres) > 0 && p.whole.Flat() {
		key = []string{"ringed crosses are instant centres"}
	} else if len(overlay.Centres) > 0 {
		key = []string{"lines through ringed crosses are instantaneous screw axes"}
	}
	if len(away) > 0 {
		overlay.Remark = "Not drawn: " + words.Join(away, "and", mostNamed) + "."
		remarks = " Of the instant centres, " + words.Join(elsewhere, "and", mostNamed) + "."
	}
	return overlay, key, remarks
}

// place returns a point's coordinates, without a z that is zero in a flat drawing.
func (p *posed) place(at r3.Vec) string {
	unit := p.Units.Length
	coordinates := []string{p.number(at.X, unit), p.number(at.Y, unit), p.number(at.Z, unit)}
	if p.whole.Flat() && coordinates[2] == "0" {
		coordinates = coordinates[:2]
	}
	return fmt.Sprintf("(%s) %s", strings.Join(coordinates, ", "), unit)
}

// poleTable says where each link's pole on the ground is.
func (p *posed) poleTable(centres []centre) document.Table {
	unit := p.Units.Length
	t := newTable(text("Link"), numbers("x ("+unit+")"), numbers("y ("+unit+")"), numbers("z ("+unit+")"), text("Remark"))
	t.Key = "A link's pole is the point of the ground about which it turns at this instant."
	for _, c := range centres {
		if c.link == "" {
			continue
		}
		row := document.Row(c.link, prose.None, prose.None, prose.None, "")
		if c.missing != "" {
			row[4].Text = c.missing + ": the link slides"
		}
		for axis, x := range components(c.Axis.Point) {
			if c.missing == "" && math.Abs(components(c.Axis.Direction)[axis]) < 1-noise {
				row[1+axis].Text = p.number(x, unit)
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t.Trimmed()
}

func components(v r3.Vec) [3]float64 { return [3]float64{v.X, v.Y, v.Z} }
