package motion

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/track"
)

// What a sweep reports at each pose, and the solving of it.

// layout lists the quantities of a sweep: the visible variables, the traced
// coordinates, and the measures.
type layout struct {
	quantities []quantity
	variables  []int
	traces     []trace
	measures   []model.Measure
	driver     int // the first driver's quantity
	// shown is the number of quantities that are columns. The rest serve the summary.
	shown   int
	fourBar *fourBar
	// bearings holds each signed measure, unwrapped, at the start of each stretch.
	bearings [][]float64
}

type quantity struct {
	Column
	scale float64 // a change that is large for it, in the model's units
	unit  float64 // one of the user's units, in the model's
}

// trace is a followed feature, and the quantity of each of its coordinates: -1
// for one that it does not have. A framework's moving point has them already,
// as variables.
type trace struct {
	ref         model.Ref
	coordinates [3]int
}

func newLayout(c *course) layout {
	m := c.graph.Model
	var l layout
	index := map[string]int{}
	add := func(name, of string, kind ColumnKind, angle bool, scale float64) {
		index[name] = len(l.quantities)
		l.quantities = append(l.quantities, quantity{Column{name, m.Units.Unit(angle), kind, of, angle, 0}, scale, m.Units.Scale(angle)})
	}
	for i, v := range m.Variables {
		if !v.Hidden {
			l.variables = append(l.variables, i)
			add(v.Name, v.Name, VariableColumn, v.Angle, c.graph.Scale[i])
		}
	}
	l.driver = slices.Index(l.variables, c.driver())
	for _, ref := range c.traces {
		name, t := m.FeatureName(ref), trace{ref, [3]int{-1, -1, -1}}
		for axis, suffix := range []string{".x", ".y", ".z"} {
			if axis == 2 && m.Form == model.PlanarBars {
				break
			}
			if _, known := index[name+suffix]; !known {
				add(name+suffix, name, TraceColumn, false, c.graph.LinkScale[ref.Link])
			}
			t.coordinates[axis] = index[name+suffix]
			l.quantities[t.coordinates[axis]].Kind, l.quantities[t.coordinates[axis]].Of = TraceColumn, name
		}
		l.traces = append(l.traces, t)
	}
	l.measures, l.shown = slices.Clone(m.Measures), len(l.quantities)+len(m.Measures)
	if l.fourBar = findFourBar(c); l.fourBar != nil {
		l.measures = append(l.measures, l.fourBar.transmission())
	}
	for _, measure := range l.measures {
		scale := c.graph.Size
		if measure.Angle {
			scale = 1
		}
		add(measure.Name, measure.Name, MeasureColumn, measure.Angle, scale)
	}
	return l
}

// unwrapMeasures follows the signed measures along the path, so that any pose
// can later be given the right number of whole turns.
func (c *course) unwrapMeasures() {
	l := &c.layout
	if !slices.ContainsFunc(l.measures, func(m model.Measure) bool { return m.About != r3.Vec{} }) {
		return
	}
	r := c.newReader()
	l.bearings = [][]float64{make([]float64, len(l.measures))}
	for i, s := range c.path.stretches {
		l.bearings = append(l.bearings, slices.Clone(l.bearings[i]))
		r.solve(place{i, s.From}, false)
		for k := range l.measures {
			value := r.jets[len(r.jets)-len(l.measures)+k][0]
			l.bearings[i][k], l.bearings[i+1][k] = value, value
		}
	}
}

func (c *course) columns() (columns []Column) {
	for _, q := range c.layout.quantities[:c.layout.shown] {
		if columns = append(columns, q.Column); c.speed != 0 {
			velocity, acceleration := q.Column, q.Column
			velocity.Name, velocity.Unit, velocity.Order = q.Name+".vel", q.Unit+"/s", 1
			acceleration.Name, acceleration.Unit, acceleration.Order = q.Name+".acc", q.Unit+"/s²", 2
			columns = append(columns, velocity, acceleration)
		}
	}
	return columns
}

// reader solves poses of a course. It is not safe for concurrent use.
type reader struct {
	*course
	curve     *track.Curve
	point     track.Point
	movements []closure.Movement
	jets      []jet // of each quantity, in the model's units, along the path
	row       []float64
}

func (c *course) newReader() *reader {
	r := &reader{course: c, curve: c.newCurve(), jets: make([]jet, len(c.layout.quantities))}
	r.point, r.movements = r.curve.NewPoint(), make([]closure.Movement, len(c.graph.Model.Links))
	return r
}

// solve sets the jets at a place. Without rates, only their values are right.
func (r *reader) solve(at place, rates bool) {
	r.curve.Pose(r.point.Q, r.path.stretches[at.stretch].Piece, at.s)
	r.read(at, rates)
}

// read sets the jets from the pose just solved at a place.
func (r *reader) read(at place, rates bool) {
	l, p := &r.layout, r.point
	if rates {
		piece := r.path.stretches[at.stretch].Piece
		r.curve.Derive(p, piece, at.s)
		for i := range p.V {
			p.V[i] *= piece.Sign()
		}
		if len(l.traces)+len(l.measures) > 0 {
			r.curve.Movements(r.movements, p.V, p.A)
		}
		r.curve.Rates(p.Q, p.V, p.A)
	}
	for k, i := range l.variables {
		r.jets[k] = jet{p.Q[i], p.V[i], p.A[i]}
	}
	for _, t := range l.traces {
		point := movingPoint(r.movements[t.ref.Link], r.curve.Point(t.ref))
		for order, v := range point {
			for axis, value := range [3]float64{v.X, v.Y, v.Z} {
				if k := t.coordinates[axis]; k >= len(l.variables) {
					r.jets[k][order] = value
				}
			}
		}
	}
	first := len(r.jets) - len(l.measures)
	for k := range l.measures {
		if r.jets[first+k] = r.measure(&l.measures[k]); l.measures[k].About != (r3.Vec{}) {
			r.jets[first+k][0] = unwrap(r.jets[first+k][0], l.bearings[at.stretch][k])
		}
	}
}

// rowAt returns the row at a place. The slice is reused.
func (r *reader) rowAt(at place) []float64 {
	r.solve(at, r.speed != 0)
	return r.fill()
}

// rowFor returns the row at which the driver has a value, on a stretch.
func (r *reader) rowFor(index int, value float64) []float64 {
	s := &r.path.stretches[index]
	at, isEnd := s.end(value, r.graph.Scale[r.driver()])
	if isEnd {
		r.curve.Pose(r.point.Q, s.Piece, at)
	} else {
		at = r.curve.Drive(r.point.Q, r.driver(), s.Piece, value)
	}
	r.read(place{index, at}, r.speed != 0)
	row := r.fill()
	row[r.layout.driver*len(row)/r.layout.shown] = r.shown(value)
	return row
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
		if r.row = append(r.row, tidy(r.jets[k][0], q.scale)/q.unit); r.speed != 0 {
			rates := r.jets[k].by(driver)
			r.row = append(r.row, tidy(rates[1]*speed, q.scale*pace)/q.unit, tidy(rates[2]*speed*speed, q.scale*pace*pace)/q.unit)
		}
	}
	return r.row
}

// tidy returns zero for a number that is only rounding at the given scale.
func tidy(x, scale float64) float64 {
	if math.Abs(x) < 1e-14*scale {
		return 0
	}
	return x
}

// shortest returns x without the noise that converting its unit leaves in the
// last digit or two.
func shortest(x float64) float64 {
	var buffer [32]byte
	rounded, _ := strconv.ParseFloat(string(strconv.AppendFloat(buffer[:0], x, 'e', 13, 64)), 64)
	return rounded
}
