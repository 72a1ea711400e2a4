package motion

import (
	"math"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/internal/numeric/roots"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/track"
)

// Where a path first takes a variable or another quantity past one of its limits.

// stop is a limit that a path has reached.
type stop struct {
	kind       EventKind
	name       string
	value      float64 // in the file's units
	unit       string
	endOfCurve bool
}

// undercutUnit marks the limit that keeps two curves from cutting into each other.
var undercutUnit = quantity.Unit{Name: string(Undercut), Size: 1}

func stopAt(q *quantity.Quantity, bound float64) stop {
	kind := Stop
	if q.Unit == undercutUnit {
		kind = Undercut
	}
	return stop{kind, q.Name, bound / q.Unit.Size, q.Unit.Name, false}
}

// bounded is the limits that a continuation keeps within.
type bounded struct {
	variables  []int
	quantities []model.Limit
	scales     []float64 // of each quantity
	probe      probe
}

func (b *bounded) any() bool { return b.variables != nil || b.quantities != nil }

// newBounded returns the limits on a curve, given the analysed pose.
func newBounded(curve *track.Curve, start []float64) *bounded {
	b := &bounded{}
	for i, v := range curve.Model.Variables {
		if v.Limited {
			b.variables = append(b.variables, i)
		}
	}
	curve.Set(start)
	m := curve.Model
	limits := slices.Clip(m.Limits)
	for i := range m.Joints {
		if clearance := m.Clearance(&m.Joints[i]); clearance != nil {
			sign := math.Copysign(1, clearance.At(closure.StillPose{State: curve.State})[0])
			limits = append(limits, model.Limit{Quantity: clearance.Times(sign).Named(clearance.Name, undercutUnit), Max: math.Inf(1)})
		}
	}
	if limits == nil {
		return b
	}
	var quantities []*quantity.Quantity
	for _, limit := range limits {
		limit.Quantity = bindInitial(limit.Quantity, closure.StillPose{State: curve.State})
		b.quantities, quantities = append(b.quantities, limit), append(quantities, limit.Quantity)
	}
	b.scales, b.probe = curve.Magnitudes(start, quantities), newProbe(curve, wrappedIn(quantities...))
	return b
}

// withinLimits reports whether a pose is, given that it is near the last one asked about.
func (t *continuation) withinLimits(q []float64) bool {
	b := t.bounded
	if slices.ContainsFunc(b.variables, func(i int) bool { v := &t.curve.Model.Variables[i]; return q[i] < v.Min || q[i] > v.Max }) {
		return false
	}
	if b.quantities == nil {
		return true
	}
	b.probe.carry(q)
	copy(b.probe.point.Q, q)
	t.curve.Set(q)
	return !slices.ContainsFunc(b.quantities, func(l model.Limit) bool { value := l.Quantity.At(&b.probe)[0]; return value < l.Min || value > l.Max })
}

// cutAtStop ends a piece where something first passes one of its limits.
func (j *halfBranch) cutAtStop(piece track.Piece) track.Piece {
	m, b := j.curve.Model, j.bounded
	for _, variable := range b.variables {
		v := m.Variables[variable]
		if j.curve.StaysWithin(variable, piece, v.Min, v.Max) {
			continue
		}
		value := func(s float64) float64 { return j.curve.Value(variable, piece, s) }
		piece = j.cutAt(piece, model.Limit{Quantity: m.Variable(variable), Min: v.Min, Max: v.Max}, j.curve.Scale[variable], value, j.curve.TurningPoints(variable, piece))
	}
	if b.quantities == nil {
		return piece
	}
	b.probe.references = j.references
	for i, limit := range b.quantities {
		at := func(s float64) quantity.Jet {
			b.probe.moveTo(piece, s)
			return limit.Quantity.At(&b.probe)
		}
		piece = j.cutAt(piece, limit, b.scales[i], func(s float64) float64 { return at(s)[0] }, turningPoints(piece, func(s float64) float64 { return at(s)[1] }))
	}
	j.curve.Pose(j.q, piece, piece.To)
	j.references = b.probe.carry(j.q)
	return piece
}

// turningPoints returns the parameters, in the order of travel, at which a slope
// changes sign within a piece.
func turningPoints(piece track.Piece, slope func(float64) float64) (turns []float64) {
	const parts = 4
	a, before := piece.From, slope(piece.From)
	for i := 1; i <= parts; i++ {
		b := piece.From + (piece.To-piece.From)*float64(i)/parts
		after := slope(b)
		if before*after < 0 {
			turns = append(turns, roots.Between(slope, a, b, before, after))
		}
		a, before = b, after
	}
	return turns
}

// cutAt ends a piece where a value, which is monotonic between the given turns,
// first passes a limit.
func (j *halfBranch) cutAt(piece track.Piece, limit model.Limit, scale float64, value func(float64) float64, turns []float64) track.Piece {
	from := piece.From
	for _, to := range append(turns, piece.To) {
		reached := value(to)
		if bound := max(limit.Min, min(limit.Max, reached)); math.Abs(bound-reached) > limitMargin*scale {
			miss := func(s float64) float64 { return value(s) - bound }
			if piece.To, to = roots.Between(miss, from, to, miss(from), reached-bound), piece.To; piece.To == piece.From {
				piece.To += math.Copysign(emptyArc, to-piece.From)
			}
			j.pendingTermination, j.stop = atLimit, stopAt(limit.Quantity, bound)
			if q := limit.Quantity; q.Op == quantity.Variable {
				domain := j.curve.Model.Variables[q.Index].Domain
				j.stop.endOfCurve = domain != nil && slices.Contains(domain[:], bound)
			}
			break
		}
		from = to
	}
	return piece
}

// whyStuck returns why no further step can be taken. A curve may bend without bound at its
// end, as an involute does, and the steps then die away just short of it.
func (j *halfBranch) whyStuck() termination {
	if len(j.arcs) == 0 {
		return stepFailed
	}
	last, m := j.arcs[len(j.arcs)-1], j.curve.Model
	j.curve.Pose(j.q, last.Piece, last.To)
	for i, v := range m.Variables {
		for side := 0; v.Domain != nil && side < 2; side++ {
			if math.Abs(j.q[i]-v.Domain[side]) < sameParameter*j.curve.Scale[i] {
				j.stop = stopAt(m.Variable(i), v.Domain[side])
				j.stop.endOfCurve = true
				return atLimit
			}
		}
	}
	return stepFailed
}
