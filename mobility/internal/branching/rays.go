package branching

import (
	"math"
	"slices"

	"linkwise/internal/numeric/quadric"
	"linkwise/internal/numeric/span"
)

// ray is a direction of the second-order cone, in which a branch may leave.
type ray struct {
	component *quadric.Component
	direction []float64
	// tangent spans the directions in which the forms do not change to first order.
	tangent span.Basis
	// smooth reports that the cone goes on in all of those. If it does not, the ray
	// is a multiple zero, which several branches may share, or none.
	smooth bool
	// hull spans the piece of the cone that the ray stands for, which may be curved.
	hull   span.Basis
	curved bool
	moving []bool
}

// dimension returns that of the piece of the cone, as far as it is known.
func (r ray) dimension() int {
	if r.smooth {
		return len(r.tangent)
	}
	return len(r.hull)
}

// appendRays adds a ray for each piece of a component that has none yet.
func (x *search) appendRays(rays []ray, c *quadric.Component) []ray {
	whole := x.chart.steps(c.Span)
	points := c.Points
	if c.Linear {
		points = [][]float64{x.chart.coordinates(x.generalDirection(whole))}
	}
	for _, t := range points {
		tangent, smooth := x.cone.Tangent(t, !c.Linear)
		r := ray{component: c, direction: x.chart.steps(span.Basis{t})[0], tangent: x.chart.steps(tangent), smooth: smooth, hull: whole}
		switch {
		case c.Linear && len(r.tangent) <= len(whole):
			r.tangent, r.smooth = whole, true
		case c.Linear:
			r.smooth = false
		case !smooth:
			r.hull = span.Basis{r.direction}
		case x.cone.Contains(x.chart.coordinates(x.generalDirection(r.tangent))):
			r.hull, r.direction = r.tangent, x.generalDirection(r.tangent)
		default:
			r.curved = true
		}
		spanned := r.hull
		if r.curved {
			spanned = r.tangent
		}
		r.moving = Above(Speeds(x.Graph, Sample{x.q, spanned}), math.Sqrt(x.cone.Noise))
		if !slices.ContainsFunc(rays, func(known ray) bool { return x.covers(known, r) }) {
			rays = append(rays, r)
		}
	}
	return rays
}

// covers reports whether a ray lies on the piece of the cone that another stands for.
func (x *search) covers(known, r ray) bool {
	if known.curved {
		return r.curved && len(known.tangent) == len(r.tangent) && slices.Equal(known.moving, r.moving)
	}
	return r.dimension() <= known.dimension() && known.hull.Reject(slices.Clone(r.direction)) < math.Sqrt(x.cone.Noise)*span.Length(r.direction)
}
