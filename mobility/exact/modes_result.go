package exact

// The list of assembly modes.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/joints/geometry"
	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/internal/modes"
)

// Assemblies is the ways in which a mechanism can be put together with some
// variables held. It marshals to the JSON of the modes command.
type Assemblies struct {
	Format  int            `json:"format"`
	Name    string         `json:"name"`
	Variant string         `json:"variant"`
	Units   mobility.Units `json:"units"`
	Held    []Setting      `json:"held"`
	// Verdict says the result in a sentence or two.
	Verdict string `json:"verdict"`

	// Real is the number of modes listed.
	Real int `json:"real"`
	// Complex is the number of distinct complex solutions, the real ones among
	// them. It is nil if it is infinite or not known.
	Complex *int `json:"complex"`
	// Located is how many complex solutions were found numerically.
	Located int `json:"located"`
	// Certainty is that of the list being complete. Numerical means that it is
	// not known to be.
	Certainty Certainty `json:"certainty"`
	// Reason says what the certainty rests on, or what it lacks.
	Reason string `json:"reason"`
	// Stopped says which budget ran out, and at what stage, or is empty.
	Stopped string `json:"stopped"`

	// Freedoms are those that the holds leave, without idle spins, and Free lists
	// variables whose holding would take them away. While there are any, only the
	// modes that lie on no motion are listed.
	Freedoms int      `json:"freedoms"`
	Free     []string `json:"free"`

	Notes []string `json:"notes"`
	Modes []Mode   `json:"modes"`
}

// Setting is the value of a variable or another quantity, in the file's units.
type Setting struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
	Unit  string  `json:"unit"`
}

// Mode is one real assembly. It differs from every other in some link's pose,
// and by more than an idle spin, or in a free radius.
type Mode struct {
	// Singular marks a multiple solution, such as a dead point.
	Singular bool `json:"singular"`
	// Gap is how far the loops are from closed, as the tolerance measures it.
	Gap float64 `json:"gap"`
	// BeyondLimits names the first variable or other quantity that is outside its limits, if any.
	BeyondLimits string    `json:"beyond_limits"`
	Variables    []Setting `json:"variables"`

	mechanism *mechanisms.Mechanism
	found     modes.Mode
}

func newMode(mechanism *mechanisms.Mechanism, found modes.Mode) Mode {
	m := model.Of(mechanism)
	mode := Mode{Singular: found.Singular, Gap: found.Gap, Variables: []Setting{}, mechanism: mechanism, found: found}
	if found.Outside >= 0 {
		mode.BeyondLimits = m.Variables[found.Outside].Name
	}
	for i, v := range m.Variables {
		if !v.Hidden {
			mode.Variables = append(mode.Variables, setting(m, i, found.Q[i]))
		}
	}
	return mode
}

// setting returns a variable's value in the file's units, without the noise
// that rounding leaves on a zero.
func setting(m *model.Model, variable int, value float64) Setting {
	v, noise := m.Variables[variable], 1e-13
	if !v.Angle && math.Abs(value) < 1 {
		noise *= m.Size()
	}
	if math.Abs(value) < noise {
		value = 0
	}
	return Setting{v.Name, value / m.Units.Scale(v.Angle), m.Units.Unit(v.Angle)}
}

// Pose returns where a link is in this mode, in the world. It fails if there is
// no such link.
func (mode *Mode) Pose(link string) (geometry.Pose, error) {
	i, err := model.Of(mode.mechanism).Index().Link(link)
	if err != nil {
		return geometry.Pose{}, err
	}
	return mode.found.Links[i], nil
}

// Mechanism returns the mechanism with this mode's variables as its start hints,
// so that its analysis and its sweeps begin there. The hints are part of its
// description: its YAML has them, and with overrides it starts in the nearest mode.
func (mode *Mode) Mechanism() *mechanisms.Mechanism {
	// largest bounds the numbers of a description. A variable beyond it is left
	// for the loops to settle.
	const largest = 1e12
	m := model.Of(mode.mechanism)
	var hints []mechanisms.Hint
	for i, v := range m.Variables {
		if v.Hidden {
			continue // it follows from the points of a framework, or from a radius
		}
		if s := setting(m, i, mode.found.Q[i]); math.Abs(s.Value) < largest {
			hints = append(hints, mechanisms.Hint{Name: s.Name, Value: s.Value})
		}
	}
	// The variables of a contact can be the same on both of its sides.
	for _, i := range m.OpenSides() {
		for _, end := range []model.Ref{m.Joints[i].A, m.Joints[i].B} {
			name, at := m.FeatureName(end), mode.found.Links[end.Link].Apply(m.Frame(end).Origin)
			if end.Link != m.Ground && r3.Norm(at) < largest && !slices.ContainsFunc(hints, func(h mechanisms.Hint) bool { return h.Name == name }) {
				hints = append(hints, mechanisms.Hint{Name: name, At: &at})
			}
		}
	}
	started, err := mode.mechanism.WithStart(hints...)
	if err != nil {
		panic("exact: a mechanism refused its own variables as hints: " + err.Error())
	}
	return started
}
