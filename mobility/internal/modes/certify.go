package modes

// Weighing the count, the located solutions and the real poses against each other.

import (
	"fmt"
	"slices"

	"linkwise/mobility/internal/algebra"
)

// exactResidual is the gap up to which a pose is taken to close exactly.
const exactResidual = 1e-11

// rounded reports whether a pose closes within the tolerance, and yet stands for
// no exact solution.
func (p *pose) rounded() bool { return !p.rooted && p.Gap > exactResidual }

// missedByContinuation reports whether only the real solver found an exact solution.
func (p *pose) missedByContinuation() bool { return !p.rooted && p.Gap <= exactResidual }

// allReal reports whether the poses are regular, exact, and as many as all the
// complex solutions, so that continuation has nothing to add.
func (q *enumeration) allReal() bool {
	return len(q.poses) > 0 && len(q.poses) == q.counted.distinct && q.Located <= len(q.poses) && q.Located == q.realRoots &&
		!slices.ContainsFunc(q.poses, func(p *pose) bool { return p.Singular || p.Gap > exactResidual })
}

// disagrees reports whether more paths could settle a difference.
func (q *enumeration) disagrees() bool {
	return q.freedoms == 0 && q.counted.dimension <= 0 && !q.allReal() &&
		(q.Located < q.counted.distinct || slices.ContainsFunc(q.poses, (*pose).missedByContinuation))
}

// certify sets the standing of the list, or returns why it may be incomplete.
func (q *enumeration) certify(system *algebra.System) (doubt string, err error) {
	count := q.counted
	switch {
	case q.freedoms > 0:
		return "It moves.", nil
	case q.metCoincident:
		q.Complex = nil
		return "A free radius can make two circles coincide. That is not listed, and since they then touch everywhere the solutions cannot be counted.", nil
	case count.dimension > 0 && count.dimension <= len(q.spins)-len(q.reduced.rods):
		return "The equations cannot leave out an idle spin unless it is that of a roller or of a rigid rod between two balls, so their solutions cannot be counted.", nil
	case count.dimension > 0:
		return fmt.Sprintf("The complex solutions form a set of dimension %d, although no real motion was met, so they cannot be counted.", count.dimension), nil
	case slices.ContainsFunc(q.poses, (*pose).rounded):
		q.Complex = nil
		return "The loops close within the tolerance but not exactly, as they do when data is rounded, so a count of exact solutions says nothing of the list. " +
			"To have one, write related dimensions as expressions of one another.", nil
	case max(q.Located, len(q.poses)) > count.distinct:
		q.Complex = nil
		return fmt.Sprintf("Floating point tells %d solutions apart where the algebra counts %d. The data may be rounded, or related in a way that the algebra did not use.",
			q.shapes(max(q.Located, len(q.poses))), q.shapes(count.distinct)), nil
	case q.allReal():
		q.Located, q.realRoots = len(q.poses), len(q.poses)
	case q.Located < count.distinct:
		doubt = fmt.Sprintf("Continuation located only %d of the %d complex solutions. The rest may be too large or too close together for floating point.",
			q.shapes(q.Located), q.shapes(count.distinct))
	case slices.ContainsFunc(q.poses, (*pose).missedByContinuation):
		doubt = "The real solver found a pose that is not among the complex solutions located."
	case q.lost:
		doubt = "A solution that seems to be real did not close within the tolerance."
	}
	singular := slices.ContainsFunc(q.poses, func(p *pose) bool { return p.Singular })
	switch {
	case doubt != "" && singular:
		return doubt, nil
	case doubt == "" && q.realRoots != len(q.poses) && !singular:
		return fmt.Sprintf("Continuation located %d real solutions, but they lead to %d poses.", q.shapes(q.realRoots), q.shapes(len(q.poses))), nil
	case doubt == "" && q.realRoots != len(q.poses):
		q.Notes = append(q.Notes, "Solutions that are within the tolerance of one singular pose are listed as that pose, even if they are not quite real.")
		q.probable()
		return "", nil
	}
	return q.prove(system, doubt)
}

// prove counts the real solutions exactly, if that is cheap. Otherwise the list
// is left with the given doubt, and is probably complete if there is none.
func (q *enumeration) prove(system *algebra.System, doubt string) (string, error) {
	q.begin("counting the real solutions")
	exact, proved, err := countReal(q.ctx, q.budget.Part(proofAllowance), system, q.counted.distinct)
	switch {
	case err != nil && q.ctx.Err() != nil:
		return "", err
	case proved && exact != len(q.poses):
		return fmt.Sprintf("Exact arithmetic counts %d real solutions, but floating point tells %d apart.", q.shapes(exact), q.shapes(len(q.poses))), nil
	case proved:
		q.Standing, q.Reason = Proved, "The real solutions were counted in exact arithmetic over the rationals, and that many are listed."
		return "", nil
	case doubt == "":
		q.probable()
	}
	return doubt, nil
}

func (q *enumeration) probable() {
	q.Standing, q.Reason = Probable, "As many distinct solutions were located as a Gröbner basis modulo a prime counts, and the real ones are listed."
	if q.counted.distinct == 0 {
		q.Reason = noSolutionReason
	}
	if q.counted.loose {
		q.Notes = append(q.Notes, "The count takes some constants, such as angles of many digits, as unrelated to the others.")
	}
}
