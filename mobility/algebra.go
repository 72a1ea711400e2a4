package mobility

import (
	"context"
	"fmt"

	"linkwise/internal/run/work"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/threshold"
	"linkwise/mobility/internal/variety"
)

// The algebraic upper bound on the mobility.

const (
	// ceilingWork is at worst about a fifth of a second, and ceilingMemory is in bytes.
	ceilingWork, ceilingMemory = 60e6, 64 << 20
	// ceilingLoops is the most loops or bars for which a basis is attempted.
	ceilingLoops = 24
)

// tighten lowers the upper bound by algebra, where the bounds differ.
func (a *Analysis) tighten(ctx context.Context, r *freedom.Result) {
	b := a.Bounds
	if b.Least == b.Greatest {
		return
	}
	if ceiling, ok := exactCeiling(ctx, r); ok && ceiling < b.Greatest {
		b.Reasons = append(b.Reasons, fmt.Sprintf("A Gröbner basis shows that the complex solutions have dimension %d, and no real motion has more.", ceiling))
		a.Doubts = append(a.Doubts, fmt.Sprintf("The upper bound of %d holds for the numbers exactly as written. If they are rounded, up to %d is not ruled out.", ceiling, b.Greatest))
		b.Greatest = ceiling
	}
}

// exactCeiling returns the dimension of all complex solutions of the equations, with
// the numbers exactly as written, which no real motion through the pose exceeds. It
// counts as the verdict does: with idle spins, and with a free framework anchored.
//
// It declines unless a Gröbner basis over the rationals proves that dimension within
// the budget, and the pose is one of those solutions.
func exactCeiling(ctx context.Context, r *freedom.Result) (dimension int, ok bool) {
	// A pose that closes only within the tolerance is that of a nearby mechanism,
	// which may move where the one written does not.
	if !r.Assembled || r.Gap > threshold.RoundOff || r.Graph.EquationCount() > ceilingLoops {
		return 0, false
	}
	budget := work.NewBudget(ceilingWork, ceilingMemory)
	system, err := algebra.Build(ctx, budget, r.Graph.Model, algebra.Options{})
	if err != nil {
		return 0, false
	}
	// A prime field shows cheaply whether the constants are known and a proof is in reach.
	solver := variety.New(ctx, budget, system, variety.Instancing)
	if estimate, err := solver.Within(ceilingWork / 2).Estimate(); err != nil || !estimate.Faithful() {
		return 0, false
	}
	// Fewer freedoms than were followed, or no solution, mean that the data is rounded.
	exact, err := solver.Exact(system.Ring)
	if err != nil || !exact.Proved || exact.Dimension < r.Finite() {
		return 0, false
	}
	return exact.Dimension, true
}
