package modes

// Weighing the count, the located solutions and the real poses against each other.

import (
	"fmt"
	"slices"

	"linkwise/mobility/internal/algebra"
)

// exactGap is the gap up to which a pose is taken to close exactly.
const exactGap = 1e-11

// disagrees reports whether more paths could settle a difference.
func (q *inquiry) disagrees(count census) bool {
	return count.dimension <= 0 && (q.Located != count.distinct || slices.ContainsFunc(q.poses, func(p *pose) bool { return !p.rooted && p.Gap <= exactGap }))
}

// doubt returns why the list may be incomplete, or "" if all three methods agree.
func (q *inquiry) doubt(count census) string {
	switch {
	case q.freedoms > 0:
		return "It moves."
	case count.dimension > 0:
		return fmt.Sprintf("The complex solutions form a set of dimension %d, although no real motion was met, so they cannot be counted.", count.dimension)
	case slices.ContainsFunc(q.poses, func(p *pose) bool { return !p.rooted && p.Gap > exactGap }):
		q.Complex = nil
		return "The loops close within the tolerance but not exactly, as they do when data is rounded, so a count of exact solutions says nothing of the list. " +
			"To have one, write related dimensions as expressions of one another."
	case q.Located > count.distinct:
		q.Complex = nil
		return fmt.Sprintf("Continuation located %d complex solutions where the algebra counts %d. The data may be rounded, or related in a way that the algebra did not use.", q.Located, count.distinct)
	case q.Located < count.distinct:
		return fmt.Sprintf("Continuation located only %d of the %d complex solutions. The rest may be too large or too close together for floating point.", q.Located, count.distinct)
	case slices.ContainsFunc(q.poses, func(p *pose) bool { return !p.rooted }):
		return "The real solver found a pose that is not among the complex solutions located."
	case q.lost:
		return "A solution that seems to be real did not close within the tolerance."
	}
	return ""
}

// vouch sets the standing of a list on which the methods agree, unless an exact
// count of the real solutions gives a doubt to return.
func (q *inquiry) vouch(system *algebra.System, count census) (doubt string, err error) {
	probable := "Continuation located as many distinct complex solutions as a Gröbner basis modulo a prime counts, and the real ones are listed."
	if count.distinct == 0 {
		probable = "Modulo a prime the equations have no solution, and none was found numerically."
	}
	if count.loose {
		q.Notes = append(q.Notes, "The count takes some constants, such as angles of many digits, as unrelated to the others.")
	}
	if q.realRoots != len(q.poses) {
		q.Standing, q.Reason = Probable, probable
		q.Notes = append(q.Notes, "Solutions that are within the tolerance of one singular pose are listed as that pose, even if they are not quite real.")
		return "", nil
	}
	q.begin("counting the real solutions")
	exact, proved, err := countReal(q.ctx, q.budget.Part(proofAllowance), system, count.distinct)
	// A proof that is too costly leaves the list as good as it was.
	if err != nil && q.ctx.Err() != nil {
		return "", err
	}
	switch {
	case !proved:
		q.Standing, q.Reason = Probable, probable
	case exact != len(q.poses):
		return fmt.Sprintf("Exact arithmetic counts %d real solutions, but floating point tells %d apart.", exact, len(q.poses)), nil
	default:
		q.Standing, q.Reason = Proved, "The number of real solutions was counted in exact arithmetic over the rationals, and that many are listed."
	}
	return "", nil
}
