package track

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
)

// A table may give a path as thousands of points close together. Each is then
// solved from the one before, with no knots between, for as long as the moves are
// short and no pivot of the Jacobian changes much: no singular pose is then near.

// longestChord is the longest move that is taken as straight. A quantity's extreme
// is then missed by about its square over eight.
const longestChord = 0.01

// Chords steps along a curve by its parameter.
type Chords struct {
	*Curve
	parameter int
	// The last chord, the next if the path goes on bending so, the pose that the last
	// ends at, and the pivots there.
	last, ahead, end, pivots, next []float64
}

// NewChords returns a stepper whose parameter is the given variable.
func (c *Curve) NewChords(parameter int) *Chords {
	return &Chords{Curve: c, parameter: parameter, pivots: make([]float64, len(c.Q)), next: make([]float64, len(c.Q))}
}

// Next returns the piece from the closed pose q to where the parameter has a value,
// and the pose there; which is nil if the move needs more care.
func (c *Chords) Next(q []float64, value float64) (Piece, []float64) {
	if c.shaky() {
		return Piece{}, nil
	}
	length, end := (value-q[c.parameter])/c.Scale[c.parameter], slices.Clone(q)
	if c.end != nil && &c.end[0] == &q[0] {
		c.Advance(end, q, c.ahead, length)
	} else {
		c.last = nil
		c.pivotsAt(c.pivots, q, c.parameter)
	}
	if end[c.parameter], c.end = value, nil; !c.correct(end, c.parameter) || c.ResidualNorm() > c.SingularRadius()*longestChord {
		return Piece{}, nil
	}
	c.Solver.Pivots(c.next)
	step := c.Step(q, end)
	step[c.parameter] = 0
	if _, size := span.Largest(step); size > longestChord {
		return Piece{}, nil
	}
	for i, before := range c.pivots {
		if math.Abs(c.next[i]-before) > pivotError*before/2 || before < c.SingularRadius() {
			return Piece{}, nil
		}
	}
	step[c.parameter] = length
	floats.Scale(1/length, step)
	if c.ahead = append(c.ahead[:0], step...); c.last != nil {
		floats.Add(c.ahead, step)
		floats.Sub(c.ahead, c.last)
	}
	c.last, c.end, c.pivots, c.next = step, end, c.next, c.pivots
	return Piece{segment: &segment{base: q, lead: c.parameter, terms: [][]float64{step}, chord: true, stage: c.Stage}, To: length}, end
}

// Chord reports whether the piece is a straight step between poses close together.
func (p Piece) Chord() bool { return p.chord }
