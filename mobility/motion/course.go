package motion

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/model/quantity"
	"linkwise/internal/numeric/roots"
	"linkwise/internal/run/progress"
	"linkwise/internal/text/expr"
	"linkwise/internal/text/table"
	"linkwise/mobility/internal/closure"
)

// A path that some quantities follow: formulas of t, or straight moves between the
// rows of a table. It is followed a stage at a time, from one corner to the next.

// parameterName is that of a path's parameter.
const parameterName = "t"

// Table gives a path by its points, with straight moves between them.
type Table struct {
	Columns []TableColumn

	source source
}

// TableColumn is the values that one quantity takes, a row at a time. A column
// named t gives the path's parameter, which must rise; without one it counts the
// rows from zero.
type TableColumn struct {
	Name string
	// Unit is that of the values, or empty for the file's.
	Unit   string
	Values []float64
}

// MaxTableRows is the most rows that a [Table] may have.
const MaxTableRows = table.MaxRows

// course is the laws that some variables follow.
type course struct {
	variables []int
	// corners are the values of t that end the stages, which count from 1. The first
	// is where the path begins.
	corners []float64

	// A table has a value for each variable at each corner. Otherwise there are
	// formulas, and for each stage the smooth ones that agree with them on it.
	table    [][]float64
	formulas []*quantity.Quantity
	stages   [][]*quantity.Quantity
	source   source
}

// law returns the value that the i-th variable follows in a stage, by t.
func (c *course) law(i, stage int, t float64) quantity.Jet {
	if stage = max(stage, 1); c.table == nil {
		return c.stages[stage-1][i].At(quantity.AlongParameter{T: t})
	}
	if len(c.corners) == 1 {
		return quantity.Jet{c.table[i][0]}
	}
	from, rate := c.table[i][stage-1], (c.table[i][stage]-c.table[i][stage-1])/(c.corners[stage]-c.corners[stage-1])
	return quantity.Jet{from + rate*(t-c.corners[stage-1]), rate}
}

// startCourse gives the request a path, and its parameter as the drive.
func (r *request) startCourse(from, to float64) {
	t := r.follow(&quantity.Quantity{Name: parameterName, Unit: quantity.Plain, Op: quantity.Parameter})
	r.course, r.drives = &course{}, []drive{{t, &from, &to}}
}

// addToCourse puts a quantity on the path. A ball's angle is no column of the
// Jacobian, so it too is followed by a variable of its own.
func (r *request) addToCourse(q *quantity.Quantity) error {
	variable := r.variableFor(q)
	if q.Op == quantity.Variable && r.model.Variables[variable].Ball {
		variable = r.follow(q)
	}
	if slices.Contains(r.course.variables, variable) {
		return fmt.Errorf("%s is on the path twice", q.Name)
	}
	r.course.variables = append(r.course.variables, variable)
	return nil
}

func (r *request) resolvePath(o Options) {
	path, asked := r.model.Sweep.Path, append(slices.Clip(o.Drives), Drive{})[0]
	r.startCourse(*cmp.Or(asked.From, &path.From), *cmp.Or(asked.To, &path.To))
	for _, law := range path.Laws {
		_ = r.addToCourse(law.Quantity) // the file names each once
		r.course.formulas = append(r.course.formulas, law.Formula)
	}
	r.speed = cmp.Or(o.Speed, r.model.Sweep.Speed)
}

func (r *request) resolveTable(o Options) error {
	columns := o.Path.Columns
	if len(columns) == 0 || len(columns[0].Values) == 0 || len(columns[0].Values) > MaxTableRows {
		return fmt.Errorf("a path's table must have a column, and from 1 to %d rows", MaxTableRows)
	}
	r.startCourse(0, 0)
	c, rows := r.course, len(columns[0].Values)
	c.source = o.Path.source
	for _, column := range columns {
		if i := slices.IndexFunc(column.Values, func(x float64) bool { return !(math.Abs(x) < largestNumber) }); i >= 0 || len(column.Values) != rows {
			return fmt.Errorf("the path's column %q must have a finite number in each of its %d rows", column.Name, rows)
		}
		q, err := r.index.FindDriver(column.Name)
		if err != nil && column.Name == parameterName && c.corners == nil {
			c.corners = column.Values
			continue
		} else if err != nil {
			return c.source.inHeader(fmt.Errorf("in the path's header, %w", err))
		}
		size, err := r.sizeOfUnit(column.Unit, q)
		if err = cmp.Or(err, r.addToCourse(q)); err != nil {
			return c.source.inHeader(err)
		}
		c.table = append(c.table, floats.ScaleTo(make([]float64, rows), size, column.Values))
	}
	for row := range rows {
		if len(c.corners) < rows {
			c.corners = append(c.corners, float64(row))
		} else if row > 0 && c.corners[row] <= c.corners[row-1] {
			return c.source.inRow(row, fmt.Errorf("the path's t must rise from row to row, but %v follows %v; sort the rows, or leave t out", c.corners[row], c.corners[row-1]))
		}
	}
	if c.table == nil {
		return c.source.inHeader(errors.New("the path's table has no column but t; name a quantity in its header"))
	}
	*r.drives[0].From, *r.drives[0].To, r.steps, r.speed = c.corners[0], c.corners[rows-1], rows-1, o.Speed
	return nil
}

// sizeOfUnit returns a quantity's own value for one of a table's unit.
func (r *request) sizeOfUnit(name string, q *quantity.Quantity) (float64, error) {
	if name == "" || name == q.Unit.Name {
		return q.Unit.Size, nil
	}
	unit, known := expr.FindUnit(name)
	if own, ok := expr.FindUnit(q.Unit.Name); known && ok && unit.Quantity == own.Quantity {
		return q.Unit.Size * unit.Size / own.Size, nil
	}
	return 0, fmt.Errorf("the path's column %s is in %q, which cannot be turned into %s; correct the unit in the header", q.Name, name, cmp.Or(q.Unit.Name, "a plain number"))
}

// lawSamples is the number of places at which formulas are searched for corners.
const lawSamples = 4096

// prepare gives the formulas their initial values, and divides them into stages at
// the corners that abs, min and max make.
func (c *course) prepare(start quantity.Pose, from, to float64) error {
	if c.table != nil {
		return nil
	}
	at := func(q *quantity.Quantity, t float64) float64 { return q.At(quantity.AlongParameter{T: t})[0] }
	sample := func(i int) float64 { return ends{from, to}.at(i, lawSamples) }
	var switches []*quantity.Quantity // each changes sign at a corner
	for i, f := range c.formulas {
		c.formulas[i] = bindInitial(f, start)
		if math.IsNaN(at(c.formulas[i], from)) {
			return fmt.Errorf("a formula of the path has no value at t = %v; check its roots and divisors", from)
		}
		c.formulas[i].Walk(func(q *quantity.Quantity) {
			if s := switchOf(q); s != nil {
				switches = append(switches, s)
			}
		})
	}
	c.corners = []float64{from, to}
	for _, s := range switches {
		value := func(t float64) float64 { return at(s, t) }
		last, before := from, value(from)
		for i := 1; i <= lawSamples; i++ {
			if after := value(sample(i)); after != 0 {
				if before*after < 0 {
					c.corners = append(c.corners, roots.Between(value, last, sample(i), before, after))
				}
				last, before = sample(i), after
			}
		}
	}
	slices.SortFunc(c.corners, func(a, b float64) int { return cmp.Compare((a-from)*(to-from), (b-from)*(to-from)) })
	c.corners = slices.CompactFunc(c.corners, func(a, b float64) bool { return near(a, b, math.Abs(to-from)) })
	c.corners[len(c.corners)-1] = to
	for stage := range max(1, len(c.corners)-1) {
		middle := (c.corners[stage] + c.corners[min(stage+1, len(c.corners)-1)]) / 2
		var smooth func(*quantity.Quantity) *quantity.Quantity
		smooth = func(q *quantity.Quantity) *quantity.Quantity {
			s := switchOf(q)
			switch {
			case s == nil:
				return nil
			case q.Op == quantity.Abs:
				return q.Args[0].Replace(smooth).Times(math.Copysign(1, at(s, middle)))
			case (at(s, middle) < 0) == (q.Op == quantity.Min):
				return q.Args[0].Replace(smooth)
			}
			return q.Args[1].Replace(smooth)
		}
		c.stages = append(c.stages, nil)
		for _, f := range c.formulas {
			c.stages[stage] = append(c.stages[stage], f.Replace(smooth))
		}
	}
	return nil
}

// switchOf returns what changes sign where an abs, a min or a max has a corner; or nil.
func switchOf(q *quantity.Quantity) *quantity.Quantity {
	switch q.Op {
	case quantity.Abs:
		return q.Args[0]
	case quantity.Min, quantity.Max:
		return quantity.Apply(quantity.Subtract, q.Args...)
	}
	return nil
}

// parameterScale returns the change in t over which a variable goes by its own scale,
// at the path's usual speed; but no more than a part of the path, lest a step pass
// over a move.
func (c *course) parameterScale(scales []float64) float64 {
	const parts, samples = 4, 256
	length := math.Abs(c.corners[len(c.corners)-1] - c.corners[0])
	var squares float64
	for n := range samples {
		stage := 1 + n*max(1, len(c.corners)-1)/samples
		t := c.corners[stage-1] + math.Mod(math.Phi*float64(n), 1)*(c.corners[min(stage, len(c.corners)-1)]-c.corners[stage-1])
		for i, variable := range c.variables {
			if rate := c.law(i, stage, t)[1] / scales[variable]; !math.IsNaN(rate) {
				squares += rate * rate / samples
			}
		}
	}
	return min(cmp.Or(length/parts, 1), 1/math.Sqrt(squares))
}

// conditions returns those that keep the variables on the path.
func (c *course) conditions(parameter int) (conditions []closure.Condition) {
	for i, variable := range c.variables {
		conditions = append(conditions, closure.Follow{Variable: variable, Parameter: parameter, Law: func(stage int, t float64) quantity.Jet { return c.law(i, stage, t) }})
	}
	return conditions
}

// followCourse returns the path through the stages, as far as it can be followed.
func (c *sweep) followCourse(first *continuation) (*path, error) {
	corners, curve := c.course.corners, first.curve
	whole, q := &path{from: corners[0], to: corners[0]}, first.start
	chords := curve.NewChords(c.driver())
	task := progress.Start(first.ctx, "Following the path", len(corners)-1)
	for stage := 1; stage == 1 || stage < len(corners); stage++ {
		from, to := corners[stage-1], corners[min(stage, len(corners)-1)]
		if task.Add(1); len(whole.arcs) > max(first.mostArcs(), 2*len(corners)) {
			return nil, errTooLong
		}
		curve.Stage = stage
		if c.course.table != nil && stage > 1 {
			if piece, end := chords.Next(q, to); end != nil && first.withinLimits(end) && first.ctx.Err() == nil {
				whole.arcs, whole.to, q = append(whole.arcs, arc{Piece: piece, from: from, to: to}), to, end
				continue
			}
		}
		t := first
		if stage > 1 {
			if t = first.from(q); t == nil {
				whole.endAt(stepFailed)
				break
			}
		}
		p, err := t.between(from, to)
		if err != nil {
			return nil, err
		}
		if whole.join(p); p.to != to {
			break
		}
		last := p.arcs[len(p.arcs)-1]
		q = make([]float64, len(q))
		curve.Pose(q, last.Piece, last.To)
		q[c.driver()] = to
	}
	return whole, nil
}

// join adds a stage to the end of a path.
func (p *path) join(stage *path) {
	for _, e := range stage.events {
		again := len(p.events) > 0 && p.events[len(p.events)-1].kind == e.kind && near(p.events[len(p.events)-1].at, e.at, 1)
		if e.point.arc += len(p.arcs); !again {
			p.events = append(p.events, e)
		}
	}
	p.arcs, p.to, p.terminations[1], p.maxResidual = append(p.arcs, stage.arcs...), stage.to, stage.terminations[1], max(p.maxResidual, stage.maxResidual)
}

// endAt ends a path where the next stage cannot begin.
func (p *path) endAt(why termination) {
	last := len(p.arcs) - 1
	p.terminations[1], p.events = why, append(p.events, event{kind: Limit, at: p.to, point: pathPoint{last, p.arcs[last].To}, uncertain: true})
}
