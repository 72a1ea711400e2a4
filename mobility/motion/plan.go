package motion

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"linkwise/internal/model"
	"linkwise/mobility"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/plan"
)

// Plan is the order in which a pose is solved, from the driven and held variables.
type Plan struct {
	Format  int    `json:"format"`
	Name    string `json:"name"`
	Variant string `json:"variant"`
	// Inputs are the drivers, and then the held variables.
	Inputs []string `json:"inputs"`
	Steps  []Step   `json:"steps"`
}

// Step is one step of a plan.
type Step struct {
	Kind StepKind `json:"kind"`
	// Method is its short name, such as "RRR dyad".
	Method string `json:"method"`
	Text   string `json:"text"`
	// Links are those that it places.
	Links []string `json:"links"`
	// Branches is the number of solutions that it chooses between. It is zero for
	// a numerical step, which follows the nearest.
	Branches int `json:"branches"`
}

// StepKind is how a step is solved.
type StepKind string

const (
	MergeStep      StepKind = "merge"       // a known joint makes two bodies one
	ClosedFormStep StepKind = "closed-form" // loci are intersected
	NewtonStep     StepKind = "newton"      // a smallest rigid block is solved numerically
	GeneralStep    StepKind = "general"     // what is left is solved all together
)

// PlanOf returns the plan that [Sweep] would follow with these options, or for a
// mechanism that does not move, the plan of its one pose. It fails as Sweep
// does, and with [ErrImmobile] only if the mechanism is unassemblable.
func PlanOf(ctx context.Context, analysis *mobility.Analysis, options Options) (*Plan, error) {
	result, request, err := begin(ctx, analysis, options)
	if r := freedom.Of(analysis); errors.Is(err, ErrImmobile) && r.Assembled {
		if why := unplannable(r.Graph.Model); why != "" {
			return generalPlan(r.Graph, nil, why), ctx.Err()
		}
		return describePlan(r.Graph, plan.New(ctx, r.Graph, r.Q, nil, nil), nil), ctx.Err()
	} else if err != nil {
		return nil, err
	}
	c, err := newSweep(ctx, result, request)
	if err != nil {
		return nil, err
	}
	return c.describePlan(ctx)
}

// Plan returns the plan that the motion's rows are solved by. It fails only if
// the context ends.
func (m *Motion) Plan(ctx context.Context) (*Plan, error) { return m.sweep.describePlan(ctx) }

func (c *sweep) describePlan(ctx context.Context) (*Plan, error) {
	inputs := c.drivers()
	for _, h := range c.held {
		inputs = append(inputs, h.Variable)
	}
	if why := c.unplannable(); why != "" {
		return generalPlan(c.graph, inputs, why), ctx.Err()
	}
	return describePlan(c.graph, c.newPlan(ctx), inputs), ctx.Err()
}

// unplannable returns why a sweep has no plan, or nothing.
func (c *sweep) unplannable() string {
	if c.followed != nil {
		return c.followed[0].Name + " is no joint variable"
	}
	return unplannable(c.model)
}

func unplannable(m *model.Model) string {
	if i := slices.IndexFunc(m.Relations, func(r model.Relation) bool { return r.Equation != nil }); i >= 0 {
		return "the coupling " + m.Relations[i].Name + " is an equation"
	}
	return ""
}

// generalPlan returns the plan that leaves everything to the general solver.
func generalPlan(g *closure.Graph, inputs []int, why string) *Plan {
	out := describePlan(g, &plan.Plan{}, inputs)
	step := Step{GeneralStep, "general", "Solve every link together, with the general solver, since " + why + ".", []string{}, 0}
	for i, link := range g.Model.Links {
		if i != g.Model.Ground && !link.Hidden {
			step.Links = append(step.Links, link.Name)
		}
	}
	out.Steps = append(out.Steps, step)
	return out
}

func describePlan(g *closure.Graph, p *plan.Plan, inputs []int) *Plan {
	m := g.Model
	out := &Plan{1, m.Name, m.Variant, append([]string{}, names(m, inputs)...), []Step{}}
	for _, s := range p.Steps {
		step := Step{[...]StepKind{MergeStep, ClosedFormStep, NewtonStep, GeneralStep}[s.Kind], s.Method, s.Text, []string{}, s.Branches}
		for _, link := range s.Links {
			step.Links = append(step.Links, m.Links[link].Name)
		}
		out.Steps = append(out.Steps, step)
	}
	return out
}

func (c *sweep) newPlan(ctx context.Context) *plan.Plan {
	var relations []*closure.Relation
	for _, condition := range c.conditions {
		if r, ok := condition.(*closure.Relation); ok {
			relations = append(relations, r)
		}
	}
	// Geometry is tested at a pose of the path that is unlikely to be special.
	const goldenSection = 0.382
	widest := slices.MaxFunc(c.path.arcs, func(a, b arc) int { return cmp.Compare(a.Length(), b.Length()) })
	q := make([]float64, len(c.graph.Scale))
	c.newCurve().Pose(q, widest.Piece, widest.From+goldenSection*(widest.To-widest.From))
	return plan.New(ctx, c.graph, q, []int{c.driver()}, relations)
}
