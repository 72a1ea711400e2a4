package motion

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/track"
)

// reader solves poses of a sweep. It is not safe for concurrent use.
type reader struct {
	*sweep
	curve     *track.Curve
	point     track.Point
	movements []closure.Movement
	replay    *replay // or nil
	planned   bool    // the pose came from the replay
	jets      []jet   // of each quantity, in the model's units, along the path
	row       []float64
	// measures are those that are worked out: the columns, or for the summary all.
	measures []model.Measure
}

func (c *sweep) newReader() *reader {
	r := &reader{sweep: c, curve: c.newCurve(), jets: make([]jet, len(c.layout.quantities))}
	r.point, r.movements = r.curve.NewPoint(), make([]closure.Movement, len(c.graph.Model.Links))
	r.measures = c.layout.measures[:len(c.graph.Model.Measures)]
	return r
}

// solve sets the jets at a point of the path. Without rates, only their values are right.
func (r *reader) solve(at pathPoint, rates bool) {
	r.curve.Pose(r.point.Q, r.path.arcs[at.arc].Piece, at.s)
	r.planned = false
	r.read(at, rates)
}

// read sets the jets from the pose just solved at a point of the path.
func (r *reader) read(at pathPoint, rates bool) {
	l, p := &r.layout, r.point
	if rates {
		piece := r.path.arcs[at.arc].Piece
		r.curve.Differentiate(p, piece, at.s)
		for i := range p.V {
			p.V[i] *= piece.Sign()
		}
		if len(l.traces)+len(r.measures) > 0 {
			r.curve.Movements(r.movements, p.V, p.A)
		}
		r.curve.Rates(p.Q, p.V, p.A)
	} else if !r.planned && len(l.traces)+len(r.measures) > 0 {
		r.curve.Set(p.Q)
	}
	for k, i := range l.variables {
		r.jets[k] = jet{p.Q[i], p.V[i], p.A[i]}
	}
	for i, t := range l.traces {
		point := movingPoint(r.movements[t.ref.Link], r.traced(i))
		for order, v := range point {
			for axis, value := range [3]float64{v.X, v.Y, v.Z} {
				if k := t.coordinates[axis]; k >= len(l.variables) {
					r.jets[k][order] = value
				}
			}
		}
	}
	first := len(r.jets) - len(l.measures)
	for k := range r.measures {
		if r.jets[first+k] = r.measure(&l.measures[k]); l.measures[k].About != (r3.Vec{}) {
			r.jets[first+k][0] = unwrap(r.jets[first+k][0], l.unwrapped[at.arc][k])
		}
	}
}

// rowAt returns the row at a point of the path. The slice is reused.
func (r *reader) rowAt(at pathPoint) []float64 {
	r.solve(at, r.speed != 0)
	return r.fill()
}

// rowFor returns a row of the grid, which falls on the given arc.
func (r *reader) rowFor(index, number int) []float64 {
	s, value := &r.path.arcs[index], r.grid.value(number)
	at, isEnd := s.end(value, r.graph.Scale[r.driver()])
	if r.planned = false; isEnd {
		r.curve.Pose(r.point.Q, s.Piece, at)
	} else {
		at = r.drive(index, value)
	}
	r.read(pathPoint{index, at}, r.speed != 0)
	row := r.fill()
	row[r.layout.driver*len(row)/r.layout.shown] = r.grid.shown.at(number, r.grid.steps)
	return row
}

// drive solves the pose within an arc at which the driver has a value, in
// the quickest way that is safe there, and returns its parameter.
func (r *reader) drive(index int, value float64) float64 {
	piece, q := r.path.arcs[index].Piece, r.point.Q
	if at, ok := r.curve.Predict(q, r.driver(), piece, value); ok {
		if r.planned = r.replay != nil && r.replay.solve(r, index, q); r.planned || r.curve.CorrectAt(q, r.driver()) {
			return at
		}
	}
	return r.curve.Drive(q, r.driver(), piece, value)
}

// traced returns the position of a traced feature, at the pose last read.
func (r *reader) traced(trace int) r3.Vec {
	if r.planned {
		return r.replay.Point(&r.replay.marks[trace])
	}
	return r.curve.Point(r.layout.traces[trace].ref)
}

// frame returns a feature's frame in the world, at the pose last read.
func (r *reader) frame(ref model.Ref) geometry.Pose {
	if r.planned {
		return r.replay.Link(ref.Link).Mul(r.graph.Model.Frame(ref))
	}
	return r.curve.Feature(ref)
}

// deadRate is the driver's speed, relative to the fastest variable's, below
// which the pose counts as a dead point, where rates have no bound.
const deadRate = 1e-9

func (r *reader) dead() bool {
	return math.Abs(r.jets[r.layout.driver][1]) < deadRate*r.graph.Scale[r.driver()]
}

// fill turns the jets into a row. The driver runs at its speed in the
// direction of travel, whatever the speed's sign.
func (r *reader) fill() []float64 {
	r.row = r.row[:0]
	driver := r.jets[r.layout.driver]
	speed := math.Copysign(r.speed, driver[1])
	if r.dead() {
		speed = math.NaN()
	}
	pace := math.Abs(speed) / r.graph.Scale[r.driver()]
	for k, q := range r.layout.quantities[:r.layout.shown] {
		if r.row = append(r.row, chop(r.jets[k][0], q.scale)/q.unit); r.speed != 0 {
			rates := r.jets[k].by(driver)
			r.row = append(r.row, chop(rates[1]*speed, q.scale*pace)/q.unit, chop(rates[2]*speed*speed, q.scale*pace*pace)/q.unit)
		}
	}
	return r.row
}

// roundoff is the relative error that a few dozen floating-point operations leave.
const roundoff = 1e-14

// chop returns zero for a number that is only rounding at the given scale.
func chop(x, scale float64) float64 {
	if math.Abs(x) < roundoff*scale {
		return 0
	}
	return x
}

// roundConverted returns x without the noise that converting its unit leaves in the
// last digit or two.
func roundConverted(x float64) float64 {
	var buffer [32]byte
	rounded, _ := strconv.ParseFloat(string(strconv.AppendFloat(buffer[:0], x, 'e', 13, 64)), 64)
	return rounded
}
