package exact

// Whether a joint is redundant: whether the others already imply it.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"linkwise/internal/groebner/work"
	"linkwise/internal/model"
	"linkwise/internal/poly"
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

// test answers whether a joint is redundant at the file's values.
func (q *inquiry) test(joint int) error {
	r := &Redundancy{Joint: q.options.Redundant, Certainty: Probable}
	s, solver, err := q.write(algebra.Options{Test: &joint})
	if errors.Is(err, algebra.ErrOnlyTie) {
		r.Redundant, r.Certainty, q.Redundancy = *q.Dimension < 0, Proved, r
		r.Verdict = r.Joint + " is not redundant: nothing else ties its two links together."
		if r.Redundant {
			r.Verdict, r.Certainty = r.Joint+" adds nothing: the equations are inconsistent without it too.", q.Certainty
		}
		return nil
	}
	if err != nil {
		return err
	}
	q.begin("testing " + r.Joint)
	estimate, err := solver.Estimate()
	if err == nil {
		r.Without = &estimate.Dimension
		if estimate.Dimension == *q.Dimension {
			r.Redundant, err = solver.Implies(estimate)
		}
	}
	if err != nil {
		return err
	}
	switch without := *r.Without; {
	case without < 0:
		r.Verdict = "%s adds nothing: the equations are inconsistent without it too."
	case r.Redundant:
		r.Verdict = "%s is redundant: every pose that the others allow already meets it."
	case without == *q.Dimension:
		r.Verdict = "%s is not redundant, although the dimension is the same without it: it rules out other assembly modes, real or complex."
	default:
		r.Verdict = fmt.Sprintf("%%s is not redundant: without it the dimension is %d instead of %d.", without, *q.Dimension)
	}
	r.Verdict, q.Redundancy = fmt.Sprintf(r.Verdict, r.Joint), r
	if !r.Redundant && (*r.Without == *q.Dimension || q.Certainty != Proved) {
		return nil
	}
	return q.confirm(r, solver, s.Ring)
}

// confirm proves an answer from a prime field over the rationals, if it can.
func (q *inquiry) confirm(r *Redundancy, solver *variety.Solver, ring *poly.Ring) error {
	if !q.options.Prove {
		solver = solver.Within(proofAllowance)
	}
	exact, err := solver.Exact(ring)
	proved := err == nil && exact.Proved && exact.Dimension == *r.Without
	if proved && r.Redundant {
		proved, err = solver.Proves(exact)
	}
	if r.Certainty = certainty(proved); errors.Is(err, work.ErrWork) && !q.options.Prove {
		return nil
	}
	return err
}
