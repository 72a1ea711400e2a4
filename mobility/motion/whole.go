package motion

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/numeric/roots"
	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
)

// The whole motion: on through dead points until it closes, or from one end to
// the other.

const (
	// mostTurns is how often a driver may turn before a uniform motion counts as
	// one that never closes. A gear pair closes after as many turns as it has
	// teeth. A motion that is not uniform, such as a screw jack's, may yet end.
	mostTurns = 128
	// mostWholeStretches bounds the search where limits may yet end the motion. A
	// quarter of it does where there are none.
	mostWholeStretches = 60_000
	// shownTravel is how far, in sizes of the mechanism, an endless slide is followed.
	shownTravel = 2
)

// home tells when a journey is back at its start.
type home struct {
	*traveller
	heading []float64
	ignored []int // the columns that an idle spin may leave changed
	// ends are the points of the legs that spin, which are compared instead.
	ends []model.Ref
}

func (t *traveller) newHome(first stretch, spins []closure.Spin) *home {
	h, m := &home{traveller: t}, t.curve.Model
	for _, spin := range spins {
		h.ends = append(h.ends, spin.Line[:]...)
		for _, joint := range append([]int{spin.Joint}, spin.Holders...) {
			j := &m.Joints[joint]
			for k := j.First; k < j.First+j.Freedoms; k++ {
				if m.Variables[k].Angle {
					h.ignored = append(h.ignored, k)
				}
			}
		}
	}
	h.heading = h.direction(first, first.From)
	return h
}

// direction returns the unit direction of travel at a place near the start. It
// is measured from the start, since a ball's angles may name one pose two ways.
func (h *home) direction(s stretch, at float64) []float64 {
	h.curve.Pose(h.q, s.Piece, at)
	here := h.offset(h.start, h.q)
	h.curve.Pose(h.q, s.Piece, at+1e-3*s.Sign())
	direction := h.offset(h.start, h.q)
	floats.Sub(direction, here)
	floats.Scale(1/span.Length(direction), direction)
	return direction
}

// offset returns the step from one pose to another, whole turns left out.
func (h *home) offset(from, to []float64) []float64 {
	step := h.curve.Step(from, to)
	for i, v := range h.curve.Model.Variables {
		if v.Periodic {
			step[i] = math.Remainder(step[i], 2*math.Pi)
		}
	}
	for _, column := range h.ignored {
		step[column] = 0
	}
	if len(h.ends) == 0 {
		return step
	}
	was := make([]r3.Vec, len(h.ends))
	h.curve.Set(from)
	for i, end := range h.ends {
		was[i] = h.curve.Point(end)
	}
	h.curve.Set(to)
	for i, end := range h.ends {
		moved := r3.Scale(1/h.curve.Size, r3.Sub(h.curve.Point(end), was[i]))
		step = append(step, moved.X, moved.Y, moved.Z)
	}
	return step
}

// same reports whether two poses put every link, idle spins apart, in one place.
// Where branches meet only within the tolerance, a place is blurred.
func (h *home) same(a, b []float64, blurred bool) bool {
	offset := h.offset(a, b)
	// A turn of a fast gear takes a slow one on by less than would be noticed.
	for _, r := range h.curve.Model.Relations {
		for i := 0; r.Name != "" && i < 2; i++ {
			own, other := r.Terms[i], r.Terms[1-i]
			if ratio := other.Weight * h.curve.Scale[other.Variable] / (own.Weight * h.curve.Scale[own.Variable]); ratio != 0 && math.Abs(offset[own.Variable]) > math.Abs(ratio) {
				return false
			}
		}
	}
	_, distance := span.Largest(offset)
	return distance < max(1e-7, h.curve.SingularRadius()/100) || blurred && distance < h.curve.SingularRadius()/2
}

// passes returns where a stretch goes through the start, the way that the
// journey left it.
func (h *home) passes(s stretch) (at float64, ok bool) {
	var distance float64
	ahead := func(at float64) float64 {
		h.curve.Pose(h.q, s.Piece, at)
		step := h.offset(h.start, h.q)
		_, distance = span.Largest(step)
		return floats.Dot(step, h.heading)
	}
	after := ahead(s.To)
	if after < -1e-12 || distance > 4*s.Length()+0.1 {
		return 0, false
	}
	before := ahead(s.From)
	if before >= -1e-12 {
		return 0, false
	}
	at = roots.Between(ahead, s.From, s.To, before, after)
	ahead(at)
	return at, h.same(h.start, h.q, s.Rounded()) && floats.Dot(h.direction(s, at), h.heading) > 0.99
}

// roam travels until the journey ends, comes home or shows no sign of either.
func (j *journey) roam(h *home) error {
	driver := j.curve.Model.Variables[j.driver]
	for more := true; more; {
		var err error
		if more, err = j.advance(); err != nil {
			return err
		}
		n := len(j.stretches)
		if n > 1 && h != nil {
			last := &j.stretches[n-1]
			if at, ok := h.passes(*last); ok {
				// A start at a dead point is one of the motion's reversals.
				last.To, last.turns, j.ending = at, last.turns && math.Abs(at-last.To) < 1e-6, backAtHome
				// The end is exact, unless an idle spin has left its mark on the driver.
				last.to = j.curve.Value(j.driver, last.Piece, at)
				exact := j.start[j.driver]
				if driver.Angle {
					exact = unwrap(exact, last.to)
				}
				if math.Abs(exact-last.to) < j.curve.SingularRadius()*j.curve.Scale[j.driver] {
					last.to = exact
				}
				return nil
			}
		}
		turned := driver.Angle && math.Abs(j.reached()-j.start[j.driver]) > 2*math.Pi*mostTurns
		endless := len(j.limited) == 0 && (turned && j.stretches[n-1].Straight() || n > mostWholeStretches/4)
		if endless || n >= min(mostWholeStretches, j.mostStretches()) {
			return nil
		}
	}
	return nil
}

// shorten drops the far part of a journey on which a slide ran away.
func (j *journey) shorten() {
	for i, s := range j.stretches {
		beyond := func(at float64) float64 {
			j.curve.Pose(j.q, s.Piece, at)
			return j.farthestSlide(j.q) - shownTravel
		}
		if after := beyond(s.To); after > 0 {
			s.To, s.turns = roots.Between(beyond, s.From, s.To, beyond(s.From), after), false
			s.to = j.curve.Value(j.driver, s.Piece, s.To)
			j.stretches = append(j.stretches[:i], s)
			return
		}
	}
}

// whole returns the whole motion, or nil if the driver goes on for ever without
// the mechanism coming back to its start.
func (t *traveller) whole(spins []closure.Spin) (*path, error) {
	up, down := t.setOut()
	if len(up.pending) == 0 {
		up, down = down, up
	}
	if len(up.pending) == 0 {
		return nil, errStuck
	}
	if err := up.roam(t.newHome(up.pending[0], spins)); err != nil || up.ending == ongoing {
		return nil, err
	}
	p := &path{closed: up.ending == backAtHome}
	if p.closed {
		p.stretches = up.stretches
		p.stretches[len(p.stretches)-1].turns = up.heading == down.heading
	} else {
		if err := down.roam(nil); err != nil || down.ending == ongoing {
			return nil, err
		}
		for side, j := range [2]*journey{down, up} {
			if j.ending == runsAway {
				j.shorten()
				p.cut = true
			} else {
				p.endings[side] = j.ending
			}
		}
		if p.stretches = down.backwards(); len(p.stretches) > 0 {
			p.stretches[len(p.stretches)-1].turns = up.heading == down.heading
		}
		p.stretches = append(p.stretches, up.stretches...)
	}
	p.from, p.to = p.stretches[0].from, p.stretches[len(p.stretches)-1].to
	t.annotate(p, [2]*journey{down, up})
	return p, nil
}

// errLost is the failure to follow a turn to either its end or a dead point.
var errLost = errors.New("the motion could not be followed")

// turnsFully reports whether the driver can make a whole turn without a reversal.
func (t *traveller) turnsFully() (bool, error) {
	const turn = 2 * math.Pi
	start := t.start[t.driver]
	p, err := t.between(start, start+turn)
	if err != nil || p.to >= start+turn {
		return err == nil, err
	}
	lost := p.endings[1] == brokenOff
	if p, err = t.between(p.to-turn, p.to); err != nil || p.to-p.from > turn-1e-9 {
		return err == nil, err
	}
	if lost || p.endings[0] == brokenOff {
		return false, errLost
	}
	return false, nil
}
