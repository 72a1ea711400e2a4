package exact

// A free framework in space is held by its first bar and by a third point. In
// poses that put that point on the bar's line, the whole can still turn, and a
// large family of such poses would show a freedom too many.

import "linkwise/mobility/internal/algebra"

// discountTurn checks a positive dimension against that of the framework when it
// may turn about its first bar. That is greater by exactly one, since only the
// few poses with every point on the line are left in place by the turn.
func (q *inquiry) discountTurn() error {
	proved := q.Certainty == Proved
	q.Certainty = Probable
	unchecked := func(err error) error {
		q.note("No point is fixed, and it was too costly to check that no turn of the whole is counted as a freedom. If one is, the dimension is less by one.")
		if q.outgrew(err) || algebra.LacksField(err) {
			return nil
		}
		return err
	}
	s, solver, err := q.write(algebra.Options{Turning: true})
	if err != nil {
		return unchecked(err)
	}
	q.begin("taking away the turn of the whole")
	if !q.options.Prove {
		solver = solver.Within(proofAllowance)
	}
	estimate, err := solver.Estimate()
	if err != nil {
		return unchecked(err)
	}
	if dimension := max(estimate.Dimension-1, 0); dimension < *q.Dimension {
		q.turn, q.Dimension, q.Free = *q.Dimension-dimension, &dimension, []string{}
		q.note("The anchored equations have one dimension more. It is only a turn of the whole, in poses that bring the anchored points into line.")
		return nil
	}
	if !proved {
		return nil
	}
	exact, err := solver.Exact(s.Ring)
	if err == nil {
		q.Certainty = certainty(exact.Proved && exact.Dimension == estimate.Dimension)
	} else if !q.outgrew(err) {
		return err
	}
	return nil
}
