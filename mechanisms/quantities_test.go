package mechanisms_test

// Formulas, equations, limits and paths.

import (
	"math"
	"slices"
	"testing"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/mechanisms"
)

const everyQuantity = sliderCrank + `measures:
  stroke: {formula: bore - initial(bore)}
  lean: {direction: [crank.big, rod.pin]}
  pace: {speed: rod.pin}
  seen: {position: rod.pin, in: crank}
  pole: {instant_centre: [frame, rod]}
  gain: {formula: "100 * rate(stroke, main) / r", unit: "%"}
couplings:
  gear: {leader: main, follower: bore, ratio: 0.3, offset: 7}
  rope: {equation: stroke  =  r * sin(rod.angle)}
limits: {lean: [-10, 0.5 rev], stroke: {max: 2 cm}, big: [null, 30]}
sweep: {path: {lean: 5 * sin(t)}, from: 0, to: 90, speed: 2, columns: [pole.y], against: stroke, trace: seen}
`

func TestQuantitiesAreListed(t *testing.T) {
	m := mechanism(t, everyQuantity, "")
	measures := []mechanisms.Quantity{
		{Name: "stroke", Unit: "mm"}, {Name: "lean", Unit: "deg"}, {Name: "pace", Unit: "mm/s"},
		{Name: "seen.x", Unit: "mm"}, {Name: "seen.y", Unit: "mm"}, {Name: "seen.z", Unit: "mm"},
		{Name: "pole.x", Unit: "mm"}, {Name: "pole.y", Unit: "mm"}, {Name: "pole.z", Unit: "mm"},
		{Name: "pole.dx", Unit: ""}, {Name: "pole.dy", Unit: ""}, {Name: "pole.dz", Unit: ""}, {Name: "pole.pitch", Unit: "mm"}, {Name: "gain", Unit: "%"},
	}
	if got := m.Measures(); !slices.Equal(got, measures) {
		t.Errorf("the measures are %v", got)
	}
	couplings := []mechanisms.Coupling{{Name: "gear", Leader: "main.theta", Follower: "bore.x", Ratio: 0.3, Offset: 7}, {Name: "rope", Equation: "stroke = r * sin(rod.angle)"}}
	if got := m.Couplings(); !slices.Equal(got, couplings) {
		t.Errorf("the couplings are %v", got)
	}
	limits := []mechanisms.Limit{
		{Quantity: "big.theta", Unit: "deg", Min: math.Inf(-1), Max: 30},
		{Quantity: "lean", Unit: "deg", Min: -10, Max: 180},
		{Quantity: "stroke", Unit: "mm", Min: math.Inf(-1), Max: 20},
	}
	if got := m.Limits(); !slices.Equal(got, limits) {
		t.Errorf("the limits are %v", got)
	}
	if s := m.Sweep(); !slices.Equal(slices.Concat(s.Path, s.Columns, s.Traces), []string{"lean", "pole.y", "seen"}) ||
		s.Against != "stroke" || s.Speed != 2 || s.Drives[0].Variable != "t" || *s.Drives[0].To != 90 {
		t.Errorf("the sweep is %+v", s)
	}
	if got := mechanism(t, triangle, "").Couplings(); got != nil {
		t.Errorf("what holds a free framework still is listed as %v", got)
	}
}

// crankAt30 is a pose of sliderCrank's variables alone: each angle is 30°, and the slide 4.
type crankAt30 struct {
	quantity.Pose
	m *model.Model
}

func (p crankAt30) Variable(i int) quantity.Jet {
	if p.m.Variables[i].Angle {
		return quantity.Jet{30 * degree}
	}
	return quantity.Jet{4}
}

func valueAt30(t *testing.T, m *model.Model, name string) (float64, string) {
	t.Helper()
	q, err := m.Index().FindQuantity(name)
	if err != nil {
		t.Fatal(err)
	}
	return q.At(crankAt30{m: m})[0] / q.Unit.Size, q.Unit.Name
}

func TestFormulasAreInTheFilesUnits(t *testing.T) {
	for _, c := range []struct {
		more, formula string
		value         float64
		unit          string
	}{
		{"", "main.theta + 1", 31, "deg"},
		{"", "main + 0.25 rev", 120, "deg"},
		{"units: {angle: rad}", "main", math.Pi / 6, "rad"},
		{"", "r * sin(main) + 1 in", 40.4, "mm"},
		{"", "atan2(bore, 4)", 45, "deg"},
		{"", "r * (main / (1 rad))", 5 * math.Pi, "mm"},
		{"", "r * main * pi / 180", 5 * math.Pi, "mm"},
		{"", "bore / main", 4.0 / 30, "mm/deg"},
		{"", "-bore^2", -16, "mm²"},
		{"", "sqrt(bore^2 + 9)", 5, "mm"},
		{"", "max(bore, 5) - min(bore, 5)", 1, "mm"},
		{"", "ln(exp(bore / r))", 4.0 / 30, ""},
		{"", "bore + main", 34, ""},
		{"", "2 * `later, and odd-looking`", 10, "mm"},
	} {
		m := load(t, sliderCrank+c.more+"\nmeasures: {f: {formula: \""+c.formula+"\"}, \"later, and odd-looking\": {formula: bore + 1}}")
		value, unit := valueAt30(t, m, "f")
		if near(t, c.formula, value, c.value); unit != c.unit {
			t.Errorf("%s is in %q, want %q", c.formula, unit, c.unit)
		}
	}
}

func TestAFilesOwnNamesKeepTheirMeaning(t *testing.T) {
	m := load(t, edit("r: 30", "t: 5, min: 2, rate: 3, initial: t + min, exp: rate * initial + 9, r: exp")+
		`measures: {f: {formula: "min(min, bore) + rate * t"}}`)
	value, _ := valueAt30(t, m, "f")
	near(t, "r", dimension(m, "r").Value, 30)
	near(t, "f", value, 17)

	m = load(t, edit("[frame, crank, rod, piston]", "{frame: {}, crank: {}, rod: {angle: [1, 2]}, piston: {}}")+`
measures:
  angle: {distance: [rod.angle, frame]}
  t: {distance: [rod, frame]}
  crank.angle: {distance: [crank.big, piston]}
start: {rod.angle: [1, 2]}
sweep: {drive: main, trace: rod.angle}
expect: {measures: {angle: [0, 9], t: [0, 9], crank.angle: [0, 9], rod.angle.x: [0, 9]}}`)
	for name, want := range map[string]quantity.Op{"angle": quantity.Distance, "t": quantity.Distance, "crank.angle": quantity.Distance, "rod.angle.x": quantity.Coordinate} {
		if q, err := m.Index().FindQuantity(name); err != nil || q.Op != want {
			t.Errorf("%s is %+v, %v", name, q, err)
		}
	}
	if len(m.Start.Positions) != 1 || m.Sweep.Traces[0].Feature == nil {
		t.Errorf("rod.angle is no longer a feature in %+v and %+v", m.Start, m.Sweep)
	}
}

func measuring(measures string) string { return sliderCrank + "measures: {" + measures + "}" }
func equating(equation string) string {
	return sliderCrank + "couplings: {c: {equation: " + equation + "}}"
}

// quantityRefusals are written as [refusals] are.
var quantityRefusals = map[string]string{
	measuring("f: {formula: rod.angel}"):                    `:9:25: there is no quantity or dimension "rod.angel"; did you mean "rod.angle"?`,
	measuring("f: {formula: rod.pin}"):                      `:9:25: "rod.pin" is a point, not one number; use a coordinate`,
	measuring("f: {formula: f + 1}"):                        `:9:12: measure "f" depends on itself`,
	measuring("f: {formula: g}, g: {formula: f}"):           `:9:12: measure "f" depends on itself`,
	measuring("f: {formula: max(bore, 1)}"):                 ":9:…in quotes",
	measuring("f: {formula: sin(bore)}"):                    ":9:25: …takes an angle, not a length",
	measuring("f: {formula: 'rate(bore, r)'}"):              ":9:25: …a rate is taken by a constant",
	measuring("f: {formula: 'rate(bore)'}"):                 ":9:25: ",
	measuring("f: {formula: '2 * `bore'}"):                  ":9:25: …a quoted name is not closed",
	measuring("f: {formula: 2 * t}"):                        `:9:25: there is no quantity or dimension "t"`,
	measuring("r: {formula: bore}, f: {formula: r}"):        `:9:45: …"r" is both a dimension and a measure`,
	measuring("f: {formula: bore, speed: rod}"):             `:9:15: measure "f" must be of just one kind`,
	measuring("f: {formula: bore, in: rod}"):                ":9:35: only a position or an instant centre",
	measuring("f: {speed: rod, unit: mm}"):                  ":9:34: only a formula is given a unit",
	measuring("f: {speed: [rod, frame]}"):                   ":9:23: ",
	measuring("f: {direction: [rod.pin, rod.pin]}"):         `:9:37: measure "f" uses "rod.pin" twice`,
	measuring("f: {instant_centre: [rod, rod]}"):            `:9:38: measure "f" uses "rod" twice`,
	measuring("f: {position: rod.pin, in: crnk}"):           `:9:39: there is no link "crnk"; did you mean "crank"?`,
	measuring("f: {position: rod}, f.x: {formula: bore}"):   `:9:12: "f.x" is already the name of a column`,
	measuring("f: {speed: rod}") + "\nsweep: {drive: f}":    ":10:16: f depends on rates, so it cannot be driven",
	measuring("f: {formula: r}") + "\nsweep: {hold: f}":     ":10:15: f does not depend on the pose",
	measuring("f: {speed: rod}") + "\nlimits: {f: [0, 1]}":  ":10:10: f depends on rates",
	measuring("f: {position: rod}") + "\nsweep: {drive: f}": `:10:16: "f" is a point, not one number`,

	measuring("f: {formula: 'rate(rate(rate(bore, main), main), main)'}"): ":9:25: …rates are nested too deeply",

	equating("main + big"):                 `:9:27: "main + big" is not an equation with one equals sign`,
	equating("main == big"):                ":9:27: …one equals sign",
	equating("main ="):                     ":9:27: ",
	equating("r = 30"):                     ":9:27: …nothing depends on the pose",
	equating("'rate(big, main) = 1'"):      ":9:27: …a coupling cannot depend on rates",
	equating("main = big, ratio: 2"):       `:9:46: coupling "c" has both an equation and a ratio`,
	edit("3 * r", "'max(r, 90)'"):          ":2:24: ",
	sliderCrank + "limits: {bore: {}}":     ":9:16: this range bounds nothing",
	sliderCrank + "limits: {rod: [0, 1]}":  ":9:10: ",
	sliderCrank + "sweep: {columns: [mu]}": `:9:19: there is no quantity "mu"`,
	sliderCrank + "sweep: {against: mu}":   `:9:18: there is no quantity "mu"`,

	sliderCrank + "limits: {rod.angle: [9, 1]}":                               ":9:21: ",
	sliderCrank + "limits: {rod.angle: [0, 1 mm]}":                            ":9:25: …a length stands where an angle belongs",
	edit("-x}", "-x, limits: [0, 1]}") + "limits: {bore: [0, 2]}":             ":9:10: bore.x has limits on its joint too",
	sliderCrank + "sweep: {path: {main: t}, drive: big, from: 0, to: 1}":      ":9:15: the sweep has both a path and a drive",
	sliderCrank + "sweep: {path: {main: t}, from: 0}":                         ":9:8: a sweep along a path has no to",
	sliderCrank + "sweep: {path: {}, from: 0, to: 1}":                         ":9:15: the path is empty",
	sliderCrank + "sweep: {path: {main: big + t}, from: 0, to: 1}":            ":9:22: …a path cannot depend on the pose",
	sliderCrank + "sweep: {path: {main: t, main.theta: t}, from: 0, to: 1}":   ":9:25: main.theta is driven twice",
	sliderCrank + "sweep: {path: {main: t}, hold: main, from: 0, to: 1}":      ":9:32: main.theta is both driven and held",
	edit("r: 30", "t: 1, r: 30") + "sweep: {path: {main: t}, from: 0, to: 1}": ":9:22: …t is both a dimension and",
}

func TestQuantityRefusals(t *testing.T) { wantRefusals(t, quantityRefusals) }
