package workspace

// Pushing one variable as far as it goes, to find the region's extent or that it has none.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
)

// ErrUnbounded is wrapped by the error for a point that can go on without end.
var ErrUnbounded = errors.New("no bound was found")

// ascent is a push on a variable, forwards or backwards, from a pose.
type ascent struct {
	from     []float64
	variable int
	sign     float64
}

// climb returns the poses of an ascent, and whether the point was still running away at its
// end, or went further than a distance.
func (m *mover) climb(a ascent, distance float64) (trail [][]float64, escaped bool) {
	const mostSteps, shortest, leastGain = 4000, 1e-5, 1e-6
	from, direction, length := a.from, make([]float64, len(a.from)), longestStep
	m.load(from)
	for range mostSteps {
		clear(direction)
		direction[a.variable] = a.sign
		moved, _ := m.stride(direction, length)
		if q := m.pose(); moved && a.sign*(q[a.variable]-from[a.variable]) > leastGain*m.Scale[a.variable] {
			from, length = q, min(longestStep, 1.5*length)
			if trail = append(trail, q); r3.Norm(r3.Sub(m.position(q), m.position(a.from))) > distance {
				return trail, true
			}
		} else if length /= 3; length < shortest {
			return trail, false
		} else {
			m.load(from)
		}
	}
	// Short steps only creep along a ridge, and a joint may run on while the point stays near.
	growth := r3.Sub(m.bounds(trail).Size(), r3.Scale(1.5, m.bounds(trail[:len(trail)/2+1]).Size()))
	return trail, length > longestStep/3 && max(growth.X, growth.Y, growth.Z) > m.RankTolerance()*m.unit()
}

// outwards returns ascents each way along each world axis, from the poses that are furthest
// that way in so many different parts of the region.
func (s *space) outwards(poses [][]float64, parts int) (ascents []ascent) {
	apart := s.spread(poses)
	for i := range 2 * len(model.Axes) {
		variable, sign := s.point+i/2, float64(1-i%2*2)
		ahead := func(p, q []float64) int { return cmp.Compare(sign*q[variable], sign*p[variable]) }
		ascents = append(ascents, ascent{slices.MinFunc(poses, ahead), variable, sign})
		slices.SortStableFunc(apart, ahead)
		for _, q := range apart[1:min(parts, len(apart))] {
			ascents = append(ascents, ascent{q, variable, sign})
		}
	}
	return ascents
}

// alongJoints returns ascents of the joints that travel further than a walk is sure to. They
// get past the cusps of a path such as a cycloid, at which the point itself would stop.
func (s *space) alongJoints(start []float64) (ascents []ascent) {
	const longTravel, mostAscents = 10, 24
	for i, v := range s.Model.Variables[:s.point] {
		if (endless(v) || v.Limited && v.Max-v.Min > longTravel*s.Scale[i]) && len(ascents) < mostAscents {
			ascents = append(ascents, ascent{start, i, 1}, ascent{start, i, -1})
		}
	}
	return ascents
}

// endless reports whether a variable could go on for ever without repeating the pose.
func endless(v model.Variable) bool {
	return !v.Periodic && !v.Ball && v.Period == 0 && (!v.Limited || math.IsInf(v.Max-v.Min, 0))
}

// climb returns the poses of some ascents, or an error if one takes the named point away.
func (c crew) climb(ctx context.Context, ascents []ascent, point string) ([][]float64, error) {
	const farthest = 30 // times the mechanism's span
	s := c[0].space
	trails, escaped := make([][][]float64, len(ascents)), make([]bool, len(ascents))
	if err := c.each(ctx, len(ascents), 1, func(m *mover, i int) { trails[i], escaped[i] = m.climb(ascents[i], farthest*s.span()) }); err != nil {
		return nil, err
	}
	if slices.Contains(escaped, true) && slices.ContainsFunc(s.Model.Variables[:s.point], endless) {
		return nil, fmt.Errorf("%w to the reach of %s; give the slides, screws and wheels limits, or hold them", ErrUnbounded, point)
	}
	return slices.Concat(trails...), nil
}
