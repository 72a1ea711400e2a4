package report

// The tables of curves, and of the contacts between them.

import (
	"math"
	"strconv"

	"linkwise/internal/model"
	"linkwise/internal/model/curve"
	"linkwise/joints"
	"linkwise/report/internal/document"
	"linkwise/report/internal/prose"
)

func (s *subject) curves() document.Table {
	unit := s.Units.Length
	t := newTable(text("Feature"), text("Curve"), numbers(withUnit("Radius", unit)), numbers(withUnit("Length", unit)))
	poses := s.analysedPoses()
	for l, link := range s.model.Links {
		for k, f := range link.Features {
			if f.Curve == nil {
				continue
			}
			ref := model.Ref{Link: l, Feature: k}
			row := document.Row(s.model.FeatureName(ref), curveKind(f.Curve), prose.None, prose.None)
			if f.Curve.Kind == curve.Profile {
				row[3].Text = s.number(f.Curve.Length, unit)
			} else if f.Curve.Kind == curve.Circle && (s.assembled() || !f.Curve.Free) {
				radius := poses.Radius(s.model, ref)
				row[2].Text, row[3].Text = s.number(radius, unit), s.number(2*math.Pi*radius, unit)
			}
			t.Rows = append(t.Rows, row)
		}
	}
	return t.Trimmed()
}

func curveKind(c *curve.Curve) string {
	switch {
	case c.Kind == curve.Line:
		return "line"
	case c.Free:
		return "circle of unknown radius"
	case c.Kind == curve.Circle:
		return "circle"
	case c.Closed:
		return "closed profile"
	}
	return "open profile"
}

// contacts says how and where the curves touch at the analysed pose.
func (s *subject) contacts() document.Table {
	t := newTable(text("Contact"), text("Between"), text("Kind"), text("Side"), numbers("Freedoms"), numbers("x"), numbers("y"), numbers("z"))
	kinds := map[joints.Type]string{joints.PointOnCurve: "a point slides", joints.Tangent: "may slip", joints.Rolling: "rolls"}
	poses, raised := s.analysedPoses(), false
	for i := range s.model.Joints {
		j := &s.model.Joints[i]
		if j.Contact() == nil {
			continue
		}
		touch, side := poses.Touch(s.model, j), prose.None
		if j.Traits().Sided && touch.Curves[0].Kind != curve.Line && touch.Curves[1].Kind != curve.Line {
			if side = "inside"; touch.Outside() {
				side = "outside"
			}
		}
		row := document.Row(j.Name, s.model.FeatureName(j.A)+", "+s.model.FeatureName(j.B), kinds[j.Type], side, strconv.Itoa(j.Allowed()), "", "", "")
		if at, unit := touch.Points[0], s.Units.Length; s.assembled() {
			row[5].Text, row[6].Text, row[7].Text = s.number(at.X, unit), s.number(at.Y, unit), s.number(at.Z, unit)
			raised, t.Key = raised || row[7].Text != "0", "The point of contact is that of the analysed pose, in "+unit+"."
		}
		t.Rows = append(t.Rows, row)
	}
	for i := 0; i < len(t.Rows) && !raised; i++ {
		t.Rows[i][7].Text = ""
	}
	return t.Trimmed()
}
