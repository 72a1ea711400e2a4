package motion

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
)

// What a sweep reports at each pose.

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
	// unwrapped holds each signed measure, unwrapped, at the start of each arc.
	unwrapped [][]float64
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

func newLayout(c *sweep) layout {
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
func (c *sweep) unwrapMeasures() {
	l := &c.layout
	if !slices.ContainsFunc(l.measures, func(m model.Measure) bool { return m.About != r3.Vec{} }) {
		return
	}
	r := c.newReader()
	r.measures = l.measures
	l.unwrapped = [][]float64{make([]float64, len(l.measures))}
	for i, s := range c.path.arcs {
		l.unwrapped = append(l.unwrapped, slices.Clone(l.unwrapped[i]))
		r.solve(pathPoint{i, s.From}, false)
		for k := range l.measures {
			value := r.jets[len(r.jets)-len(l.measures)+k][0]
			l.unwrapped[i][k], l.unwrapped[i+1][k] = value, value
		}
	}
}

func (c *sweep) columns() (columns []Column) {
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
