package repair

import (
	"slices"
	"sync"

	"linkwise/internal/text/words"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
)

// Constraints that can be taken out without changing the motion.

// removable returns the constraints all of whose equations repeat others. At a
// regular pose the self-stresses settle that. At a singular one they only rule
// constraints out, and the component is analysed again without each of the rest.
func (e *diagnoser) removable(components []*component) (names []string) {
	sample, work := e.sampleStresses(e.Q), budget(analysisWork)
	onBranches := sync.OnceValue(e.sampleBranches)
	var shown []int
	untested := 0
	for _, c := range components {
		candidates := slices.DeleteFunc(slices.Clone(c.constraints), func(i int) bool {
			// With no self-stress left, every direction of the null space would be a motion.
			return e.coupled(e.constraints[i]) || !c.regular() && e.equationsOf(e.constraints[i]) >= c.redundant || !e.repeatsWhole(e.constraints[i], sample)
		})
		if c.regular() {
			shown = append(shown, candidates...)
			continue
		}
		if len(candidates) == 0 || !c.settled() || c.cost() > int(work) {
			untested += len(candidates)
			continue
		}
		before := sync.OnceValue(func() *freedom.Result {
			if len(components) == 1 && len(c.equations) == e.Graph.EquationCount() && len(c.constraints) == len(e.constraints) {
				return e.Result
			}
			return e.around(e.isolate(c, -1))
		})
		for _, i := range candidates {
			switch {
			case slices.ContainsFunc(onBranches(), func(s stressSample) bool { return !e.repeatsWhole(e.constraints[i], s) }):
			case e.ctx.Err() != nil || !work.spend(c.cost()):
				untested++
			default:
				after := e.around(e.isolate(c, i))
				if after.Finite() < after.Greatest() && after.Finite() <= before().Finite() {
					untested++
				} else if e.sameMotion(before(), after) {
					shown = append(shown, i)
				}
			}
		}
	}
	if untested > 0 {
		e.note("The pose is singular, and for " + words.Count(untested, "redundant constraint") + " it was not settled whether removal keeps the motion.")
	}
	slices.Sort(shown)
	for _, i := range shown {
		names = append(names, e.constraints[i].name)
	}
	return names
}

// firstBranches returns the few branches on which an edit is screened.
func (e *diagnoser) firstBranches() []*freedom.Branch {
	const most = 4
	branches, _ := e.Branches()
	return branches[:min(len(branches), most)]
}

// sampleBranches returns self-stresses at an ordinary pose of each of them.
func (e *diagnoser) sampleBranches() (samples []stressSample) {
	for _, b := range e.firstBranches() {
		samples = append(samples, e.sampleStresses(b.Poses()[0]))
	}
	return samples
}

// isolate returns a component alone, without one of its constraints unless that is -1.
func (e *diagnoser) isolate(c *component, without int) *editedModel {
	return newEditedModel(e.model, e.Q).keepOnly(e.constraints, func(i int) bool {
		_, member := slices.BinarySearch(c.constraints, i)
		return member && i != without
	})
}

// around analyses an edited model at its own pose.
func (e *diagnoser) around(d *editedModel) *freedom.Result {
	m, q := d.finish()
	return freedom.Around(e.ctx, closure.NewGraph(m), q)
}

// sameMotion reports whether a loosened mechanism is shown to move as it did. Its
// motion contains the original's, so its upper bound must be the original's lower
// one, and it must gain no branch and no link a freedom.
func (e *diagnoser) sameMotion(before, after *freedom.Result) bool {
	if after.Greatest() != before.Finite() || after.Finite() != before.Finite() || after.Instantaneous != before.Instantaneous || branchCount(after) > branchCount(before) {
		return false
	}
	was, _ := before.Mobilities()
	is, _ := after.Mobilities()
	for i, link := range e.model.Links {
		if (link.Point || !e.model.Form.Bars()) && (was[i].Dof != is[i].Dof || was[i].Class != is[i].Class) {
			return false
		}
	}
	return true
}

// branchCount returns the number of branches, with the parts multiplied out.
func branchCount(r *freedom.Result) float64 {
	count := 1.0
	for _, p := range r.Parts {
		count *= float64(max(1, len(p.Branches)))
	}
	return count
}
