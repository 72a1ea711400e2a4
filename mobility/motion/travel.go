package motion

import (
	"context"
	"errors"
	"math"
	"slices"

	"linkwise/mobility/internal/track"
)

// Travelling one way from the start: the tracker's pieces, cut at dead points
// and at joint limits.

// stretch is a piece of the path on which the driver is monotonic.
type stretch struct {
	track.Piece
	from, to float64 // the driver's values
	// turns marks that the driver turns back at the stretch's end.
	turns bool
}

func (s stretch) reversed() stretch {
	return stretch{Piece: s.Piece.Reversed(), from: s.to, to: s.from}
}

// ending is why a journey ended.
type ending int

const (
	ongoing    ending = iota
	deadPoint         // the driver turns back
	stopped           // a joint reached its limit
	brokenOff         // the curve could not be followed further
	runsAway          // a slide went out of all proportion
	backAtHome        // the motion closed
)

const (
	// runaway is the travel of a slide, in sizes of the mechanism, that counts
	// as going to infinity.
	runaway = 1e4
	// mostPathNumbers bounds the memory of a path, as stretches times variables.
	mostPathNumbers = 8_000_000
	mostStretches   = 300_000
)

var errTooLong = errors.New("the sweep is too long to follow; give a shorter range")

// journey is the way travelled so far in one direction.
type journey struct {
	*traveller
	tracker   *track.Tracker
	stretches []stretch
	pending   []stretch
	ending    ending
	heading   float64 // 1 or -1, as the driver moves at first; 0 if the journey cannot start
	stop      int     // the variable, if stopped
	// afterPending is the ending that waits at the end of the pending stretches.
	afterPending ending
}

// traveller holds what the journeys from one origin share.
type traveller struct {
	ctx     context.Context
	curve   *track.Curve
	origin  *track.Origin
	driver  int
	start   []float64
	limited []int
	q       []float64
}

// newTraveller returns nil if the curve does not leave the start.
func newTraveller(ctx context.Context, curve *track.Curve, start []float64, driver int) *traveller {
	t := &traveller{ctx: ctx, curve: curve, driver: driver, start: start, q: make([]float64, len(start))}
	for i, v := range curve.Model.Variables {
		if v.Limited {
			t.limited = append(t.limited, i)
		}
	}
	if t.origin = curve.Open(start, driver); t.origin == nil {
		return nil
	}
	return t
}

// setOut returns the two journeys, each with its first stretch in view. The
// first is the one that increases the driver, if either does.
func (t *traveller) setOut() (up, down *journey) {
	up, down = &journey{traveller: t, tracker: t.origin.Leave(0)}, &journey{traveller: t, tracker: t.origin.Leave(1)}
	up.look()
	if down.look(); up.heading < down.heading {
		return down, up
	}
	return up, down
}

// reached returns the driver's value at the journey's end.
func (j *journey) reached() float64 {
	if n := len(j.stretches); n > 0 {
		return j.stretches[n-1].to
	}
	return j.start[j.driver]
}

// look makes sure that a stretch is pending, and reports whether one is.
func (j *journey) look() bool {
	if len(j.pending) > 0 {
		return true
	}
	if j.afterPending != ongoing {
		return false
	}
	piece, ok := j.tracker.Next()
	if !ok {
		j.afterPending = brokenOff
		return false
	}
	if len(j.stretches) == 0 {
		j.heading = math.Copysign(1, j.curve.Value(j.driver, piece, piece.From+0.3*(piece.To-piece.From))-j.reached())
	}
	piece = j.cutAtStop(piece)
	from := j.reached()
	for _, turn := range j.curve.Turns(j.driver, piece) {
		// A turn at the very start is the origin's, or was seen by the piece before.
		if (turn-piece.From)*piece.Sign() < 1e-8 {
			if n := len(j.stretches); n == 0 || j.stretches[n-1].turns {
				continue
			}
		}
		head := piece
		head.To, piece.From = turn, turn
		j.pending = append(j.pending, stretch{head, from, j.curve.Value(j.driver, head, turn), true})
		from = j.pending[len(j.pending)-1].to
	}
	j.curve.Pose(j.q, piece, piece.To)
	if len(j.pending) == 0 || piece.Length() > 1e-8 {
		j.pending = append(j.pending, stretch{Piece: piece, from: from, to: j.q[j.driver]})
	}
	if j.afterPending == ongoing && j.farthestSlide(j.q) > runaway {
		j.afterPending = runsAway
	}
	return true
}

func (t *traveller) mostStretches() int { return min(mostStretches, mostPathNumbers/len(t.start)) }

// advance adds one stretch, and reports whether the journey can go on.
func (j *journey) advance() (bool, error) {
	if err := j.ctx.Err(); err != nil {
		return false, err
	}
	if len(j.stretches) > j.mostStretches() {
		return false, errTooLong
	}
	if j.look() {
		j.stretches, j.pending = append(j.stretches, j.pending[0]), j.pending[1:]
	}
	if len(j.pending) == 0 {
		j.ending = j.afterPending
	}
	return j.ending == ongoing, nil
}

// driveTo travels until the driver has passed the goal, or can go no further.
func (j *journey) driveTo(goal float64) error {
	// Going a hair beyond the goal notices a dead point or a stop right at it.
	beyond := goal + j.heading*1e-9*j.curve.Scale[j.driver]
	for j.ending == ongoing && (len(j.stretches) == 0 || (beyond-j.reached())*j.heading > 0) {
		if _, err := j.advance(); err != nil {
			return err
		}
		if n := len(j.stretches); n > 0 && j.stretches[n-1].turns {
			j.ending = deadPoint
		}
		// With nothing to stop it, the pace so far tells how long the rest would be.
		share := (j.reached() - j.start[j.driver]) / (goal - j.start[j.driver])
		if n := len(j.stretches); n == 1000 && j.ending == ongoing && len(j.limited) == 0 && float64(n) > 2*share*float64(j.mostStretches()) {
			return errTooLong
		}
	}
	return nil
}

// farthestSlide returns the greatest travel of a slide from the start, in sizes
// of the mechanism.
func (t *traveller) farthestSlide(q []float64) (travel float64) {
	for i, v := range t.curve.Model.Variables {
		if !v.Angle {
			travel = max(travel, math.Abs(q[i]-t.start[i])/t.curve.Size)
		}
	}
	return travel
}

// cutAtStop ends a piece where a variable first passes one of its limits.
func (j *journey) cutAtStop(piece track.Piece) track.Piece {
	for _, variable := range j.limited {
		v, margin := j.curve.Model.Variables[variable], 1e-11*j.curve.Scale[variable]
		part := piece
		for _, end := range append(j.curve.Turns(variable, piece), piece.To) {
			part.To = end
			value := j.curve.Value(variable, part, end)
			if bound := max(v.Min, min(v.Max, value)); math.Abs(bound-value) > margin {
				stop := j.curve.Reach(variable, part, bound)
				if stop == piece.From {
					stop += 1e-15 * piece.Sign() // an empty piece keeps its direction
				}
				piece.To, j.afterPending, j.stop = stop, stopped, variable
				break
			}
			part.From = end
		}
	}
	return piece
}

// backwards returns the journey's stretches from its far end to the start.
func (j *journey) backwards() []stretch { return reverse(j.stretches) }

func reverse(stretches []stretch) []stretch {
	back := make([]stretch, len(stretches))
	for i, s := range stretches {
		back[i] = s.reversed()
		back[i].turns = i > 0 && stretches[i-1].turns
	}
	slices.Reverse(back)
	return back
}
