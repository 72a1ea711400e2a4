package repair

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/text/words"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
)

// Naming lines and directions by what the user can point at.

// namedLine is a line with a name.
type namedLine struct {
	geometry.Line
	// name calls its direction, and through adds where it lies if the name does not.
	name, through string
}

type namedLines []namedLine

const joiningLine = "the line from "

// namedLinesOf returns the lines of a loop, the most telling first: its joints'
// axes, the lines between them, the world's axes, and normals to pairs of axes.
func namedLinesOf(s *closure.State, loop *closure.Loop) (named namedLines) {
	m := s.Model
	if bar := loop.Bar; bar != nil {
		p, q := s.Links()[bar.P].Origin, s.Links()[bar.Q].Origin
		return namedLines{{geometry.Line{Point: p, Direction: r3.Unit(r3.Sub(q, p))}, "the bar " + bar.Name, ""}}
	}
	const mostJoints = 12
	crossings := slices.Clone(loop.Crossings[:min(len(loop.Crossings), mostJoints)])
	slices.SortFunc(crossings, func(a, b closure.Crossing) int { return cmp.Compare(a.Joint, b.Joint) })
	var points, axes namedLines
	for _, c := range crossings {
		j := &m.Joints[c.Joint]
		a, b := s.Feature(j.A), s.Feature(j.B)
		points = append(points, namedLine{Line: geometry.Line{Point: a.Origin}, name: j.Name})
		switch t := j.Traits(); {
		case t.Class == joints.S, t.Class == joints.T, t.Class == joints.F: // no direction is special
		case t.Curved:
			normal := normalAt(s, j)
			points[len(points)-1].Point = normal.Point
			named, axes = append(named, namedLine{normal, "the normal of " + j.Name, ""}), append(axes, namedLine{geometry.Line{Point: normal.Point, Direction: a.X}, "the axis of " + j.Name, ""})
		case t.Rod():
			named = named.between(a.Origin, b.Origin, "the line of "+j.Name, s.Size)
		case t.BallAt[0] && !t.OnPlane:
			axes = append(axes, namedLine{geometry.Line{Point: b.Origin, Direction: b.X}, "the axis of " + j.Name, ""})
		case t.OnPlane:
			axes = append(axes, namedLine{geometry.Line{Point: a.Origin, Direction: b.X}, "the normal of " + j.Name, ""})
		default:
			axes = append(axes, namedLine{geometry.Line{Point: a.Origin, Direction: a.X}, "the axis of " + j.Name, ""})
		}
	}
	named = append(named, axes...)
	// The longest of several lines that coincide is the one to name.
	var lines namedLines
	for i, p := range points {
		for _, q := range points[i+1:] {
			if r3.Norm(r3.Sub(q.Point, p.Point)) > 1e-3*s.Size {
				lines = append(lines, namedLine{geometry.Line{Point: p.Point, Direction: r3.Sub(q.Point, p.Point)}, joiningLine + p.name + " to " + q.name, ""})
			}
		}
	}
	slices.SortStableFunc(lines, func(a, b namedLine) int { return cmp.Compare(r3.Norm(b.Direction), r3.Norm(a.Direction)) })
	for _, p := range points {
		for i, direction := range []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
			lines = append(lines, namedLine{geometry.Line{Point: p.Point, Direction: direction}, "xyz"[i : i+1], " through " + p.name})
		}
	}
	for i, a := range axes {
		for _, b := range axes[i+1:] {
			if normal := r3.Cross(a.Direction, b.Direction); r3.Norm(normal) > 1e-3 {
				lines = append(lines, namedLine{geometry.Line{Point: a.Point, Direction: normal}, "the normal to " + a.name + " and " + b.name, " through the first"})
			}
		}
	}
	for _, line := range lines {
		line.Direction = r3.Unit(line.Direction)
		named = append(named, line)
	}
	return named
}

func (named namedLines) between(p, q r3.Vec, name string, size float64) namedLines {
	if r3.Norm(r3.Sub(q, p)) < 1e-9*size {
		return named
	}
	return append(named, namedLine{geometry.Line{Point: p, Direction: r3.Unit(r3.Sub(q, p))}, name, ""})
}

// direction returns the name of a unit direction, or else its coordinates.
func (named namedLines) direction(d r3.Vec) string {
	tolerance := geometry.Tolerance{Angle: 2e-3}
	for _, line := range named {
		if geometry.Parallel(line.Line, geometry.Line{Direction: d}, tolerance) {
			return line.name
		}
	}
	if len(named) > 0 && geometry.Perpendicular(named[0].Line, geometry.Line{Direction: d}, tolerance) {
		return coordinates(d, 1) + " (across " + named[0].name + ")"
	}
	return coordinates(d, 1)
}

// coordinates writes a vector to four digits of the scale.
func coordinates(v r3.Vec, scale float64) string {
	number := func(x float64) string {
		if math.Abs(x) < 1e-5*scale {
			x = 0
		}
		return words.Number(x, 4)
	}
	return fmt.Sprintf("[%s, %s, %s]", number(v.X), number(v.Y), number(v.Z))
}

func triple(v r3.Vec) [3]float64 {
	t, size := [3]float64{v.X, v.Y, v.Z}, r3.Norm(v)
	for i, x := range t {
		if math.Abs(x) <= 1e-12*size {
			t[i] = 0
		}
	}
	return t
}
