package exact

// Whether a joint is redundant: whether the others already imply it.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/model"
	"linkwise/internal/run/work"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/variety"
)

// findJoint returns the joint, or the bar's joint, with a name, or -1 for no name.
func (q *inquiry) findJoint(name string) (int, error) {
	if name == "" {
		return -1, nil
	}
	kind := "joint"
	var names []string
	var joints []int
	for i, j := range q.model.Joints {
		if !j.Hidden {
			names, joints = append(names, j.Name), append(joints, i)
		}
	}
	for _, bar := range q.model.Bars {
		kind, names, joints = "bar", append(names, bar.Name), append(joints, bar.Joint)
	}
	if at := slices.Index(names, norm.NFC.String(strings.TrimSpace(name))); at >= 0 {
		return joints[at], nil
	}
	return -1, model.Missing(kind, name, func() []string { return names })
}

// testRedundancy answers whether a joint is redundant at the file's values.
func (q *inquiry) testRedundancy(joint int) error {
	r := &Redundancy{Joint: q.options.Redundant, Certainty: Probable}
	s, solver, err := q.write(algebra.Options{Test: &joint})
	if errors.Is(err, algebra.ErrOnlyTie) {
		return q.testOnlyTie(r, joint)
	}
	if err != nil {
		return err
	}
	q.begin("testing " + r.Joint)
	estimate, err := solver.Estimate()
	switch {
	case algebra.LacksField(err), err == nil && !estimate.Faithful():
		err = q.testExactly(r, solver, s.Ring)
	case err == nil:
		err = q.testModulo(r, solver, s.Ring, estimate)
	}
	if r.Without == nil {
		return err
	}
	if r.Redundant {
		*r.Without -= q.turn
	} else if s.Unsteady {
		r.Certainty = Probable // the dimension without it may count a turn of the whole
	}
	r.Verdict, q.Redundancy = r.verdict(*q.Dimension), r
	return err
}

const inconsistentAnyway = " adds nothing: the equations are inconsistent without it too."

// verdict puts the answer into words, given the dimension with the joint.
func (r *Redundancy) verdict(with int) string {
	switch without := *r.Without; {
	case without < 0:
		return r.Joint + inconsistentAnyway
	case r.Redundant:
		return r.Joint + " is redundant: every pose that the others allow already meets it."
	case without == with:
		return r.Joint + " is not redundant, although the dimension is the same without it: it rules out other assembly modes, real or complex."
	case with < 0:
		return fmt.Sprintf("%s is not redundant, but conflicts with the others: without it there are solutions, of dimension %d.", r.Joint, without)
	default:
		return fmt.Sprintf("%s is not redundant: without it the dimension is %d instead of %d.", r.Joint, without, with)
	}
}

// testOnlyTie answers for a joint in no loop. The rest has solutions just when
// the whole has, unless a coupling on the joint is what rules them out.
func (q *inquiry) testOnlyTie(r *Redundancy, joint int) error {
	r.Redundant, r.Certainty = *q.Dimension < 0, q.Certainty
	r.Verdict = r.Joint + " is not redundant: nothing else ties its two links together."
	if r.Redundant {
		for _, relation := range q.model.Relations {
			for _, variable := range relation.Variables() {
				if v := q.model.Variables[variable]; v.Joint == joint && !relation.InJoint {
					return algebra.NeededByCoupling(v.Name)
				}
			}
		}
		r.Verdict = r.Joint + inconsistentAnyway
	}
	q.Redundancy = r
	return nil
}

// testModulo answers from a prime field, and then over the rationals if that
// could be a proof and comes quickly.
func (q *inquiry) testModulo(r *Redundancy, solver *variety.Solver, ring *poly.Ring, estimate *variety.Estimate) (err error) {
	same := estimate.Dimension == *q.Dimension+q.turn
	if same {
		if r.Redundant, err = solver.Implies(estimate); err != nil {
			return err
		}
	}
	if r.Without = &estimate.Dimension; !r.Redundant && (same || q.Certainty != Proved) {
		return nil
	}
	if !q.options.Prove {
		solver = solver.Within(proofAllowance)
	}
	better := *r
	err = q.testExactly(&better, solver, ring)
	if better.Certainty == Proved {
		*r = better
	}
	if errors.Is(err, work.ErrWork) && !q.options.Prove {
		return nil
	}
	return err
}

// testExactly answers from the basis over the rationals.
func (q *inquiry) testExactly(r *Redundancy, solver *variety.Solver, ring *poly.Ring) error {
	exact, err := solver.Exact(ring)
	if err != nil {
		return err
	}
	redundant, proved := false, exact.Proved && q.Certainty == Proved
	if exact.Dimension == *q.Dimension+q.turn {
		if redundant, proved, err = solver.ImpliesExactly(exact); err != nil {
			return err
		}
	}
	r.Without, r.Redundant, r.Certainty = &exact.Dimension, redundant, certainty(proved)
	return nil
}
