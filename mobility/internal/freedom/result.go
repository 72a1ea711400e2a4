// Package freedom assembles a mechanism and finds out how it really moves.
//
// Counting is wrong for special geometry, and the Jacobian's rank is wrong at
// shaky and singular poses. So the null space only proposes directions; real
// steps along them, which must close again, decide.
package freedom

import (
	"context"
	"fmt"
	"sync"

	"linkwise/internal/model"
	"linkwise/internal/numeric/sparse"
	"linkwise/mobility/internal/closure"
)

// Result is a pose of a mechanism and what is known of the motion through it.
type Result struct {
	Graph *closure.Graph
	Assembly
	Local
	// Spins are the idle freedoms.
	Spins []closure.Spin

	// What follows from the branches is worked out once, when first asked for.
	activity   func() Activity
	far        func() []Sample
	mobilities func() (links, across []Mobility)
}

func newResult(g *closure.Graph) *Result {
	r := &Result{Graph: g}
	r.activity, r.far, r.mobilities = sync.OnceValue(r.findActivity), sync.OnceValue(r.findFarSamples), sync.OnceValues(r.findMobilities)
	return r
}

// Local describes the solution set around one closed pose.
type Local struct {
	Spectrum      sparse.Spectrum
	Instantaneous int
	// Branches are the real motions found through the pose, the largest first.
	Branches []Branch
	// Stalled is the furthest of the walks that found no motion, if any.
	Stalled *Walk
}

// Finite returns the dimension of the largest branch.
func (l *Local) Finite() int {
	if len(l.Branches) == 0 {
		return 0
	}
	return l.Branches[0].Dimension
}

// Singular reports whether the pose has lower rank than those next to it.
func (l *Local) Singular() bool {
	return len(l.Branches) > 0 && l.Instantaneous > l.Branches[0].Nullity
}

// Analyze assembles the model, with the drivers held at their start values,
// and explores the motion through that pose. It fails if the context ends, or
// the mechanism is too large.
func Analyze(ctx context.Context, m *model.Model, drivers []int) (*Result, error) {
	g := closure.NewGraph(m)
	if !g.Tractable() {
		return nil, fmt.Errorf("%s: the loops are too long or too interwoven to solve; analyse the mechanism in parts", m.Source)
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	r := newResult(g)
	r.Assembly, r.Local = newAssembler(ctx, stop, g, drivers).assemble()
	if err := context.Cause(ctx); err != nil {
		return nil, err
	}
	if r.Finite() > 0 {
		r.Spins = idleSpins(g, r.Branches[0].Samples[0].Q)
	}
	return r, nil
}

// Around explores the motion through a pose that is already closed.
func Around(ctx context.Context, g *closure.Graph, q []float64) *Result {
	e := newExplorer(ctx, g.NewSystem())
	r := newResult(g)
	r.Q, r.Assembled, r.Local = q, true, e.explore(q, e.Spectrum(q), false)
	return r
}

// Drivers returns the variables that the model's own sweep drives.
func Drivers(m *model.Model) (variables []int) {
	for _, d := range m.Sweep.Drives {
		variables = append(variables, d.Variable)
	}
	return variables
}

// Handle lets a public type carry a Result without exporting it, in the way
// that a model.Handle carries a model.
type Handle struct {
	result *Result
}

// NewHandle returns a handle on r.
func NewHandle(r *Result) Handle { return Handle{r} }

func (h Handle) open() *Result { return h.result }

// Of returns the result that h carries.
func Of(h interface{ open() *Result }) *Result { return h.open() }
