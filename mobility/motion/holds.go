package motion

import (
	"fmt"
	"math"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/numeric/span"
	"linkwise/internal/text/words"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
)

// Cutting a motion of several freedoms down to one: the drivers, the holds that
// were asked for, the idle spins, and then whatever is still loose.

// hold is a variable that stays at a value.
type hold struct {
	model.Setting
	asked bool
}

// restraint is what keeps the freedoms that are not driven still.
type restraint struct {
	held  []hold
	spins []closure.Spin
	// implied are holds that the others already enforce.
	implied []hold
}

// usable returns the variables that could drive, the best first.
func usable(r *freedom.Result) []int {
	moves := r.Activity().Moves
	return slices.DeleteFunc(r.Preference(nil), func(i int) bool { return !moves[i] })
}

func names(m *model.Model, variables []int) (list []string) {
	for _, i := range variables {
		list = append(list, m.Variables[i].Name)
	}
	return list
}

// restrain chooses what to hold, so that the drivers are the only freedoms.
func restrain(r *freedom.Result, request *request) (*restraint, error) {
	g, m, drivers := r.Graph, r.Graph.Model, request.drivers()
	moves := r.Activity().Moves
	for _, driver := range drivers {
		if !moves[driver] {
			return nil, fmt.Errorf("%s is locked, so it cannot drive the mechanism; drive %s instead", m.Variables[driver].Name, words.Either(names(m, usable(r))))
		}
	}
	// What is independent at the start pose is best, but a driver may be at a
	// dead point there; an ordinary pose nearby then decides.
	branch := r.BranchFor(drivers)
	if r.Instantaneous == branch.Dimension {
		here := freedom.Sample{Q: r.Q, Tangent: r.Spectrum.Vectors[:r.Instantaneous]}
		if restraint, err := restrainAt(r, request, here, 1e-3); err == nil && len(restraint.implied) == 0 {
			return restraint, nil
		}
	}
	return restrainAt(r, request, branch.Samples[0], r.Threshold(g)/100)
}

func restrainAt(r *freedom.Result, request *request, sample freedom.Sample, margin float64) (*restraint, error) {
	g, m, drivers := r.Graph, r.Graph.Model, request.drivers()
	gradients := sample.Gradients(g)
	// A variable that is geared far down is judged by its direction, not its speed.
	add := func(basis *span.Basis, variable int) bool {
		speed := span.Length(gradients[variable])
		return speed > margin*1e-3 && basis.Add(gradients[variable], max(margin, 1e-4)*speed) && (speed > margin || margin < 1e-3)
	}
	moves := r.Activity().Moves
	var taken span.Basis
	var out restraint
	var asked []int
	for _, h := range request.holds {
		own := hold{model.Setting{Variable: h.Variable, Value: r.Q[h.Variable]}, true}
		if h.Value != nil {
			own.Value = *h.Value
		}
		if moves[h.Variable] && add(&taken, h.Variable) {
			out.held, asked = append(out.held, own), append(asked, h.Variable)
		} else {
			out.implied = append(out.implied, own)
		}
	}
	for i, driver := range drivers {
		if !add(&taken, driver) {
			return nil, overspecified(r, driver, append(asked, drivers[:i]...))
		}
	}
	state := g.NewState()
	state.Set(sample.Q)
	for _, spin := range r.Spins {
		if taken.Add(sample.SpinRates(state, spin), 1e-4) {
			out.spins = append(out.spins, spin)
		}
	}
	for _, variable := range freedom.Independent(&taken, gradients, r.Preference(drivers)) {
		out.held = append(out.held, hold{Setting: model.Setting{Variable: variable, Value: r.Q[variable]}})
	}
	if len(taken) < len(sample.Tangent) {
		return nil, fmt.Errorf("%s has a freedom that no variable can hold at this pose; start from another", m.Name)
	}
	return &out, nil
}

func overspecified(r *freedom.Result, driver int, others []int) error {
	m := r.Graph.Model
	if len(others) == 0 {
		return fmt.Errorf("%s does not move on the largest branch through the start pose; give start hints for a pose on the branch that it drives", m.Variables[driver].Name)
	}
	return fmt.Errorf("%s cannot be driven, because it follows from %s: the mechanism has %s; drive or hold fewer variables",
		m.Variables[driver].Name, words.List(names(m, others)), words.Count(r.Finite(), "freedom"))
}

// near reports whether two values of a variable with the given scale agree to rounding.
func near(a, b, scale float64) bool {
	return math.Abs(a-b) <= 1e-10*scale+1e-14*math.Abs(a)
}

// move is one variable's travel in a motion where all go in proportion.
type move struct {
	variable int
	from, to float64
}

// keeping returns the conditions that make the other moves keep pace with the
// first, which must go somewhere, that stop the spins and that straighten.
func (c *course) keeping(moves []move) (conditions []closure.Condition) {
	first := moves[0]
	for _, m := range moves[1:] {
		relation := closure.Holding(m.variable, m.from)
		if m.to != m.from {
			ratio := (m.to - m.from) / (first.to - first.from)
			relation.Terms = append(relation.Terms, model.Term{Variable: first.variable, Weight: -ratio})
			relation.Value -= ratio * first.from
		}
		conditions = append(conditions, relation)
	}
	for _, spin := range c.spins {
		conditions = append(conditions, spin)
	}
	return append(conditions, c.straight...)
}
