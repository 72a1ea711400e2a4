package algebra

// Between the system and floating point: its coefficients as floats, a pose as
// a solution, and a solution as a pose.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/poly"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
)

// decoder holds what ties the unknowns to the model's variables.
type decoder struct {
	readings  []reading      // of each unknown
	followers []follower     // of which the last for a variable counts
	balls     []ball         // those with unknowns
	links     []*unknownPose // in the position form; nil for the ground
	tree      []crossing     // in the other forms
	fitted    []int          // the joints whose variables come from the links' poses
}

// source is an unknown, or the angle whose sine is that unknown.
type source struct {
	symbol int
	angle  bool
}

// follower is a variable that is ratio·source + offset, in the file's units.
type follower struct {
	variable      int
	from          source
	ratio, offset float64
}

// unknownPose holds the symbols of a rotation's columns, and perhaps of an origin.
type unknownPose struct {
	axes   [3][3]int
	origin *[3]int
}

// ball is a part of a joint whose variables, from first on, fit a pose.
type ball struct {
	unknownPose
	chain joints.Chain
	first int
}

// FloatTerm is a coefficient times a monomial in the unknowns.
type FloatTerm struct {
	Coef float64
	Exp  poly.Monomial
}

// Approximate returns a polynomial of the system's ring as one in the unknowns
// alone, greatest term first. Parameters have the file's values.
func (s *System) Approximate(p poly.Poly) (terms []FloatTerm) {
	for _, part := range Collect(p, s.Unknowns) {
		x, _ := s.Evaluate(part.Coefficient, nil)
		terms = append(terms, FloatTerm{x, part.Monomial})
	}
	return terms
}

// Evaluate returns a polynomial of the system's ring at the given values of the
// unknowns, and the sum of the sizes of its terms.
func (s *System) Evaluate(p poly.Poly, point []float64) (x, size float64) {
	for _, t := range p.Terms() {
		y, _ := t.Coef.Float64()
		for i, power := range t.Exp {
			factor := s.Symbols[i].Approx
			if i < len(point) {
				factor = point[i]
			}
			for range power {
				y *= factor
			}
		}
		x, size = x+y, size+math.Abs(y)
	}
	return x, size
}

// Point returns the values that the unknowns have in a pose.
func (s *System) Point(state *closure.State) []float64 {
	point := make([]float64, s.Unknowns)
	for i, read := range s.readings {
		point[i] = read(state)
	}
	return point
}

// Pose returns the model's variables at a real solution, which has a value for
// each unknown. Held and coupled variables keep their whole turns.
func (s *System) Pose(point []float64) []float64 {
	m := s.Model
	q := make([]float64, len(m.Variables))
	s.follow(q, point)
	for _, b := range s.balls {
		copy(q[b.first:], b.chain.Fit(s.poseAt(&b.unknownPose, point)))
	}
	links := s.place(q, point)
	for _, i := range s.fitted {
		j := &m.Joints[i]
		copy(q[j.First:], j.Chain.Fit(links[j.A.Link].Mul(m.Frame(j.A)).Inverse().Mul(links[j.B.Link]).Mul(m.Frame(j.B))))
	}
	s.follow(q, point)
	return q
}

// follow sets the variables that are single turns or slides.
func (s *System) follow(q, point []float64) {
	units := s.Model.Units
	for _, f := range s.followers {
		var x float64
		if at := s.position[f.from.symbol]; f.from.angle {
			x = math.Atan2(point[at], point[at+1]) / units.Radians
		} else if f.ratio != 0 {
			x = point[at]
		}
		q[f.variable] = (f.ratio*x + f.offset) * units.Scale(s.Model.Variables[f.variable].Angle)
	}
}

func (s *System) poseAt(u *unknownPose, point []float64) geometry.Pose {
	at := func(symbols [3]int) r3.Vec {
		return r3.Vec{X: point[s.position[symbols[0]]], Y: point[s.position[symbols[1]]], Z: point[s.position[symbols[2]]]}
	}
	p := geometry.Pose{X: at(u.axes[0]), Y: at(u.axes[1]), Z: at(u.axes[2])}
	if u.origin != nil {
		p.Origin = at(*u.origin)
	}
	return p
}

// place returns the pose of each link.
func (s *System) place(q, point []float64) []geometry.Pose {
	m := s.Model
	links := slices.Repeat([]geometry.Pose{geometry.Identity()}, len(m.Links))
	for i, u := range s.links {
		if u != nil {
			links[i] = s.poseAt(u, point)
		}
	}
	for _, c := range s.tree {
		j := &m.Joints[c.Joint]
		step := m.Frame(j.A).Mul(j.Chain.Pose(closure.Of(j, q), nil)).Mul(m.Frame(j.B).Inverse())
		if !c.Forward {
			step = step.Inverse()
		}
		links[c.To.Link] = links[c.From.Link].Mul(step)
	}
	for _, bar := range m.Bars {
		if link := m.Joints[bar.Joint].A.Link; !m.Links[link].Point {
			span := r3.Sub(links[bar.Q].Origin, links[bar.P].Origin)
			links[link] = geometry.Translation(links[bar.P].Origin).Mul(geometry.Rotation(r3.Vec{Z: math.Atan2(span.Y, span.X)}))
		}
	}
	return links
}
