package motion

import (
	"context"
	"errors"
	"math"
	"slices"

	"linkwise/mobility/internal/track"
)

// Continuation in one direction from the start: the tracker's pieces, cut at dead points
// and at joint limits.

// arc is a piece of the path on which the driver is monotonic.
type arc struct {
	track.Piece
	from, to float64 // the driver's values
	// endsAtDeadPoint marks that the driver turns back at the arc's end.
	endsAtDeadPoint bool
}

func (s arc) reversed() arc {
	return arc{Piece: s.Piece.Reversed(), from: s.to, to: s.from}
}

// termination is why a half-branch ended.
type termination int

const (
	ongoing     termination = iota
	deadPoint               // the driver turns back
	atLimit                 // a joint reached its limit
	stepFailed              // the curve could not be followed further
	unbounded               // a slide passed unboundedTravel
	cycleClosed             // the motion closed
)

const (
	// unboundedTravel is the travel of a slide, in sizes of the mechanism, that counts
	// as going to infinity.
	unboundedTravel = 1e4
	// mostPathNumbers bounds the memory of a path, as arcs times variables.
	mostPathNumbers = 8_000_000
	mostArcs        = 300_000
	// shortestArc is the length of parameter within which two dead points are one.
	shortestArc = 1e-8
	// emptyArc is the length given to an arc that has none, so that it keeps its direction.
	emptyArc = 1e-15
	// sameValue is the difference, in a variable's scale, within which two events coincide.
	sameValue = 1e-9
	// limitMargin is how far rounding may take a variable past a limit, in its scale.
	limitMargin = 1e-11
	// forecastArcs is the number of arcs from which a path's length is extrapolated.
	forecastArcs = 1000
)

var errTooLong = errors.New("the sweep is too long to follow; give a shorter range")

// halfBranch is the part of the branch followed so far in one direction.
type halfBranch struct {
	*continuation
	tracker     *track.Tracker
	arcs        []arc
	pending     []arc
	termination termination
	driverSign  float64 // 1 or -1, as the driver moves at first; 0 if the half-branch cannot start
	stop        stop    // if stopped
	// references are those of the limited angles, at the end of the pending arcs.
	references []float64
	// pendingTermination is the one that follows the pending arcs.
	pendingTermination termination
}

// continuation holds what the half-branches from one origin share.
type continuation struct {
	ctx     context.Context
	curve   *track.Curve
	origin  *track.Origin
	driver  int
	start   []float64
	bounded *bounded
	q       []float64
}

// newContinuation returns nil if the curve does not leave the start.
func (c *sweep) newContinuation(ctx context.Context, curve *track.Curve, start []float64, driver int) *continuation {
	t := continuation{ctx: ctx, curve: curve, driver: driver, bounded: newBounded(curve, c.start)}
	return t.restart(start, c.guideAt(start))
}

// from returns the continuation of the same curve from another pose, or nil.
func (t *continuation) from(start []float64) *continuation { return t.restart(start, track.Guide{}) }

func (t continuation) restart(start []float64, guide track.Guide) *continuation {
	t.start, t.q = start, make([]float64, len(start))
	if t.origin = t.curve.Start(t.ctx, start, t.driver, guide); t.origin == nil {
		return nil
	}
	return &t
}

// halfBranches returns the two half-branches, each with its first arc pending. The
// first is the one that increases the driver, if either does.
func (t *continuation) halfBranches() (up, down *halfBranch) {
	up, down = &halfBranch{continuation: t, tracker: t.origin.Tracker(0)}, &halfBranch{continuation: t, tracker: t.origin.Tracker(1)}
	if t.bounded.quantities != nil {
		up.references = t.bounded.probe.carry(t.start)
		down.references = up.references
	}
	up.peek()
	if down.peek(); up.driverSign < down.driverSign {
		return down, up
	}
	return up, down
}

// reached returns the driver's value at the half-branch's end.
func (j *halfBranch) reached() float64 {
	if n := len(j.arcs); n > 0 {
		return j.arcs[n-1].to
	}
	return j.start[j.driver]
}

// peek makes sure that an arc is pending, and reports whether one is.
func (j *halfBranch) peek() bool {
	if len(j.pending) > 0 {
		return true
	}
	if j.pendingTermination != ongoing {
		return false
	}
	piece, ok := j.tracker.Next()
	if !ok {
		j.pendingTermination = j.whyStuck()
		return false
	}
	if len(j.arcs) == 0 {
		// The driver's rate may be zero at the start, so its value a little way on decides.
		const share = 0.3
		j.driverSign = math.Copysign(1, j.curve.Value(j.driver, piece, piece.From+share*(piece.To-piece.From))-j.reached())
	}
	piece = j.cutAtStop(piece)
	from := j.reached()
	for _, turn := range j.curve.TurningPoints(j.driver, piece) {
		// A turn at the very start is the origin's, or was seen by the piece before.
		if (turn-piece.From)*piece.Sign() < shortestArc {
			if n := len(j.arcs); n == 0 || j.arcs[n-1].endsAtDeadPoint {
				continue
			}
		}
		// Every link stands still at an undercut, which is no dead point of its own.
		if j.pendingTermination == atLimit && j.stop.kind == Undercut && math.Abs(turn-piece.To) < sameParameter {
			continue
		}
		head := piece
		head.To, piece.From = turn, turn
		j.pending = append(j.pending, arc{head, from, j.curve.Value(j.driver, head, turn), true})
		from = j.pending[len(j.pending)-1].to
	}
	j.curve.Pose(j.q, piece, piece.To)
	if len(j.pending) == 0 || piece.Length() > shortestArc {
		j.pending = append(j.pending, arc{Piece: piece, from: from, to: j.q[j.driver]})
	}
	if j.pendingTermination == ongoing && j.farthestSlide(j.q) > unboundedTravel {
		j.pendingTermination = unbounded
	}
	return true
}

func (t *continuation) mostArcs() int { return min(mostArcs, mostPathNumbers/len(t.start)) }

// advance adds one arc, and reports whether the half-branch can go on.
func (j *halfBranch) advance() (bool, error) {
	if err := j.ctx.Err(); err != nil {
		return false, err
	}
	if len(j.arcs) > j.mostArcs() {
		return false, errTooLong
	}
	if j.peek() {
		j.arcs, j.pending = append(j.arcs, j.pending[0]), j.pending[1:]
	}
	if len(j.pending) == 0 {
		j.termination = j.pendingTermination
	}
	return j.termination == ongoing, nil
}

// driveTo adds arcs until the driver has passed the goal, or can go no further.
func (j *halfBranch) driveTo(goal float64) error {
	// Going just beyond the goal notices a dead point or a stop right at it.
	beyond := goal + j.driverSign*sameValue*j.curve.Scale[j.driver]
	for j.termination == ongoing && (len(j.arcs) == 0 || (beyond-j.reached())*j.driverSign > 0) {
		if _, err := j.advance(); err != nil {
			return err
		}
		if n := len(j.arcs); n > 0 && j.arcs[n-1].endsAtDeadPoint {
			j.termination = deadPoint
		}
		// With nothing to stop it, the pace so far tells how long the rest would be.
		share := (j.reached() - j.start[j.driver]) / (goal - j.start[j.driver])
		if n := len(j.arcs); n == forecastArcs && j.termination == ongoing && !j.bounded.any() && float64(n) > 2*share*float64(j.mostArcs()) {
			return errTooLong
		}
	}
	return nil
}

// farthestSlide returns the greatest travel of a slide from the start, in sizes
// of the mechanism.
func (t *continuation) farthestSlide(q []float64) (travel float64) {
	for i, v := range t.curve.Model.Variables {
		if !v.Angle && v.Follows == nil && v.Period == 0 {
			travel = max(travel, math.Abs(q[i]-t.start[i])/t.curve.Size)
		}
	}
	return travel
}

// backwards returns the half-branch's arcs from its far end to the start.
func (j *halfBranch) backwards() []arc { return reverse(j.arcs) }

func reverse(arcs []arc) []arc {
	back := make([]arc, len(arcs))
	for i, s := range arcs {
		back[i] = s.reversed()
		back[i].endsAtDeadPoint = i > 0 && arcs[i-1].endsAtDeadPoint
	}
	slices.Reverse(back)
	return back
}
