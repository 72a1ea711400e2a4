package motion

import (
	"context"
	"math"

	"linkwise/internal/numeric/roots"
)

// What a designer reads off a sweep.

// extreme is the least or the greatest value seen, and the driver's value there.
type extreme struct{ value, at float64 }

// bounds holds both extremes of something.
type bounds struct{ least, most extreme }

func newBounds() bounds { return bounds{extreme{value: math.Inf(1)}, extreme{value: math.Inf(-1)}} }

// add takes the extremes of f over an interval, where slope has the sign of its
// derivative. It passes over what is NaN.
func (b *bounds) add(f, slope func(float64) float64, driver *quintic, scale, driverScale float64) {
	critical(slope, func(x float64) {
		value, at := f(x), driver.at(x)[0]
		b.least.improve(value, at, -1, scale, driverScale)
		b.most.improve(value, at, 1, scale, driverScale)
	})
}

// tally gathers one quantity's figures, in the model's units.
type tally struct {
	// orders bounds the quantity and its two derivatives by the driver.
	orders            [3]bounds
	firstSign, sign   float64 // of the movement within the first cycle
	reversals         int
	first, afterCycle float64
}

// add takes in one interval.
func (t *tally) add(curve, driver *quintic, scale, driverScale float64, accelerations, inCycle bool) {
	rate := func(order int) func(float64) float64 {
		return func(x float64) float64 {
			if u := driver.at(x); math.Abs(u[1]) > 1e-9*driverScale {
				return curve.at(x).by(u)[order]
			}
			return math.NaN()
		}
	}
	t.orders[0].add(func(x float64) float64 { return curve.at(x)[0] }, func(x float64) float64 { return curve.at(x)[1] }, driver, scale, driverScale)
	acceleration := rate(2)
	if t.orders[1].add(rate(1), acceleration, driver, scale/driverScale, driverScale); accelerations {
		jerk := func(x float64) float64 { return acceleration(x+1e-3) - acceleration(x-1e-3) }
		t.orders[2].add(acceleration, jerk, driver, scale/(driverScale*driverScale), driverScale)
	}
	if rise := curve.at(1)[0] - curve[0]; inCycle && math.Abs(rise) > 1e-9*scale {
		sign := math.Copysign(1, rise)
		if t.firstSign == 0 {
			t.firstSign = sign
		} else if sign != t.sign {
			t.reversals++
		}
		t.sign = sign
	}
	if inCycle {
		t.afterCycle = curve.at(1)[0]
	}
}

// improve takes a value that lies further in the given direction. One that is
// equal but for rounding leaves the place as it is, unless it is the same peak
// and not that of a later cycle.
func (e *extreme) improve(value, at, direction, scale, driverScale float64) {
	if gain := (value - e.value) * direction; gain > 1e-9*scale || gain > 0 && math.Abs(at-e.at) < 0.01*driverScale {
		*e = extreme{value, at}
	} else if gain > 0 {
		e.value = value
	}
}

func (m *Motion) summarise(ctx context.Context) {
	c, l := m.course, &m.course.layout
	tallies := make([]tally, len(l.quantities))
	for k := range tallies {
		tallies[k].orders = [3]bounds{newBounds(), newBounds(), newBounds()}
	}
	outlines := make([]outline, len(l.traces))
	transmission, dead, started := extreme{value: math.Inf(1)}, false, false
	c.survey(ctx, func(in interval) {
		driver := &in.curves[l.driver]
		inCycle := math.Abs(driver.at(0.5)[0]-c.path.from) < c.period
		for k := range tallies {
			if !started {
				tallies[k].first = in.curves[k][0]
			}
			tallies[k].add(&in.curves[k], driver, l.quantities[k].scale, l.quantities[l.driver].scale, c.speed != 0, inCycle)
		}
		for i, t := range l.traces {
			outlines[i].add(in.curves, t, len(c.path.stretches))
		}
		if l.fourBar != nil {
			transmission.leastAcute(&in.curves[l.shown], driver)
		}
		dead, started = dead || in.dead, true
	})
	if ctx.Err() != nil {
		return
	}
	m.Summary = Summary{FullRotation: c.fullTurn, Rates: []Range{}, Paths: []Path{}}
	for k := range l.shown {
		m.Summary.Ranges = append(m.Summary.Ranges, c.rangeOf(k, &tallies[k], dead))
		for order := 1; order <= 2 && c.speed != 0 && !dead && c.path.from != c.path.to; order++ {
			m.Summary.Rates = append(m.Summary.Rates, c.rateRange(m.Columns[3*k+order], l.quantities[k], tallies[k].orders[order]))
		}
	}
	for i, t := range l.traces {
		m.Summary.Paths = append(m.Summary.Paths, c.pathOf(t, &outlines[i], m.Summary.Ranges))
	}
	if f := l.fourBar; f != nil {
		kind, margin := f.grashof(c.graph.Model.Tolerance * c.graph.Size / 2)
		m.Summary.FourBar = &FourBar{kind, margin, tidy(transmission.value, 1e5) / c.graph.Model.Units.Radians, c.shown(transmission.at)}
	}
}

// leastAcute takes the least distance of a signed angle from a straight line.
func (e *extreme) leastAcute(angle, driver *quintic) {
	visit := func(x float64) {
		e.improve(math.Abs(math.Remainder(angle.at(x)[0], math.Pi)), driver.at(x)[0], -1, 1, 1)
	}
	critical(func(x float64) float64 { return angle.at(x)[1] }, visit)
	sine := func(x float64) float64 { return math.Sin(angle.at(x)[0]) }
	visit(roots.Between(sine, 0, 1, sine(0), sine(1)))
}

func (c *course) rangeOf(k int, t *tally, dead bool) Range {
	q, driver := c.layout.quantities[k], c.layout.quantities[c.layout.driver]
	least, most, slowest, fastest := t.orders[0].least, t.orders[0].most, t.orders[1].least.value, t.orders[1].most.value
	shown := func(x float64) float64 { return tidy(x, 1e5*q.scale) / q.unit }
	r := Range{
		Name: q.Name, Unit: q.Unit, Constant: most.value-least.value <= c.stillness()*q.scale,
		Min: shown(least.value), MinAt: c.shown(least.at), Max: shown(most.value), MaxAt: c.shown(most.at),
	}
	ratio := func(x float64) *float64 {
		x = tidy(x, 1e5*q.scale/driver.scale) * driver.unit / q.unit
		return &x
	}
	switch {
	case r.Constant:
		r.MinAt, r.MaxAt, r.RatioMin, r.RatioMax = c.shown(c.path.from), c.shown(c.path.from), ratio(0), ratio(0)
	case slowest <= fastest && (!dead || k == c.layout.driver):
		r.RatioMin, r.RatioMax = ratio(slowest), ratio(fastest)
	}
	if t.sign != t.firstSign {
		t.reversals++
	}
	returns := math.Abs(t.afterCycle-t.first) < (most.value-least.value)/2 && (!q.Angle || most.value-least.value < 2*math.Pi-1e-6)
	if c.period > 0 && !r.Constant && t.reversals == 2 && returns {
		stroke := math.Mod(math.Abs(most.at-least.at), c.period)
		timeRatio := max(stroke/(c.period-stroke), (c.period-stroke)/stroke)
		r.TimeRatio = &timeRatio
	}
	return r
}

// rateRange returns the range of a velocity or an acceleration, from the bounds
// of that derivative by the driver.
func (c *course) rateRange(column Column, q quantity, b bounds) Range {
	factor := math.Pow(math.Copysign(c.speed, c.path.to-c.path.from), float64(column.Order))
	if factor < 0 {
		b.least, b.most = b.most, b.least
	}
	scale := q.scale / math.Pow(c.graph.Scale[c.driver()], float64(column.Order))
	shown := func(x float64) float64 { return tidy(x, 1e7*scale) * factor / q.unit }
	r := Range{Name: column.Name, Unit: column.Unit, Min: shown(b.least.value), MinAt: c.shown(b.least.at), Max: shown(b.most.value), MaxAt: c.shown(b.most.at)}
	r.Constant = math.Abs(b.most.value-b.least.value) <= max(1e-7, c.stillness())*scale
	return r
}

// stillness returns the relative change below which a quantity is constant.
func (c *course) stillness() float64 {
	if c.surplus > 0 {
		return c.graph.SingularRadius() / 10
	}
	return max(1e-10, min(c.graph.Model.Tolerance, 100*c.path.gap))
}
