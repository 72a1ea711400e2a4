package modes

// Curves can touch on either side, and no motion leads from one to the other. Each
// combination of sides has its own equations, whose solutions are listed in turn.

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/curve"
	"linkwise/internal/model/pair"
	"linkwise/internal/run/work"
	"linkwise/internal/text/expr"
	"linkwise/internal/text/words"
	"linkwise/joints"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/threshold"
)

const idleNote = "Poses that differ only in an idle spin are one mode."

// Find returns the assemblies of a model, on every side that its contacts leave open.
// The pose, closed or not, is a place to search from. If there is an error, which is the
// budget's, the context's or a limit's, the result holds the modes found until then. It
// also fails as [algebra.RequireChains] does.
func Find(ctx context.Context, budget *work.Budget, m *model.Model, pose []float64, holds []Hold) (*Result, error) {
	if err := algebra.RequireChains(m); err != nil {
		return &Result{}, err
	}
	// One circle within another of its size lies on it, and has no one point of contact.
	open := slices.DeleteFunc(m.SlippingSides(), func(i int) bool {
		c := m.Joints[i].Contact()
		return c.Outside() && betweenCircles(c) && !c.Curves[0].Free && !c.Curves[1].Free && math.Abs(c.Curves[0].Radius-c.Curves[1].Radius) <= m.Tolerance*c.Extent()
	})
	spins := rollerHolds(m, holds)
	flips, settled := model.Flips(open, threshold.MostHintedSides+1), m.Settled()
	tried := min(len(flips), threshold.MostHintedSides)
	var all *Result
	var err error
	for i := 0; i < tried && err == nil; i++ {
		var own *Result
		if own, err = findOnSides(ctx, budget, settled.Flipped(flips[i]...), pose, slices.Concat(holds, spins)); i == 0 {
			all = own
		} else {
			all.include(own)
		}
	}
	if err == nil && tried < len(flips) {
		all.Standing, all.Complex = Unknown, nil
		all.Reason = fmt.Sprintf("Only %d combinations of the sides of %s were tried, those nearest the start pose. Give some of them a side.", tried, words.Count(len(open), "contact"))
	} else if err == nil && len(open) > 0 {
		all.Notes = append(all.Notes, fmt.Sprintf("Both sides of %s were tried.", jointNames(m, open)))
	}
	if rolling := slices.DeleteFunc(m.OpenSides(), func(i int) bool { return m.Joints[i].Type != joints.Rolling }); len(rolling) > 0 {
		all.Notes = append(all.Notes, fmt.Sprintf("Rolling is from the start pose, so the side of %s is kept.", jointNames(m, rolling)))
	}
	if all.vanished > 0 && all.Complex != nil {
		all.Notes = append(all.Notes, fmt.Sprintf("A radius is not positive in %s, which the count of complex solutions includes and the list does not.", words.Count(all.vanished, "real solution")))
	}
	if spins != nil && !slices.Contains(all.Notes, idleNote) {
		all.Notes = append(all.Notes, idleNote)
	}
	return all, err
}

func betweenCircles(c *pair.Contact) bool {
	return c.Curves[0].Kind == curve.Circle && c.Curves[1].Kind == curve.Circle
}

func jointNames(m *model.Model, indices []int) string {
	var names []string
	for _, i := range indices {
		names = append(names, m.Joints[i].Name)
	}
	return words.List(names)
}

// rollerHolds returns holds that stop the idle spins of rollers, so that the equations
// have finitely many solutions. Each is at zero, or as near as its limits allow.
func rollerHolds(m *model.Model, holds []Hold) (further []Hold) {
	var held []int
	for _, h := range holds {
		held = append(held, h.Variable)
	}
	for _, variable := range freedom.RollerTurns(closure.NewGraph(m), held) {
		h := Hold{Variable: variable}
		if v := m.Variables[variable]; v.Limited && (v.Min > 0 || v.Max < 0) {
			h.Value = max(v.Min, min(v.Max, 0))
			h.Written, _ = expr.Parse(strconv.FormatFloat(h.Value/m.Units.Radians, 'g', 13, 64)) // a number
		}
		further = append(further, h)
	}
	return further
}

// include adds the assemblies on other sides. The weaker standing is that of both.
func (r *Result) include(other *Result) {
	r.Modes, r.Located, r.vanished, r.Stage = append(r.Modes, other.Modes...), r.Located+other.Located, r.vanished+other.vanished, other.Stage
	if r.Complex != nil && other.Complex != nil {
		*r.Complex += *other.Complex
	} else {
		r.Complex = nil
	}
	if other.Standing < r.Standing || other.Freedoms > r.Freedoms || other.Reason == stoppedReason || other.Standing == r.Standing && r.Reason == noSolutionReason {
		r.Standing, r.Reason = other.Standing, other.Reason
	}
	if other.Freedoms > r.Freedoms {
		r.Freedoms, r.Free = other.Freedoms, other.Free
	}
	for _, note := range other.Notes {
		if !slices.Contains(r.Notes, note) {
			r.Notes = append(r.Notes, note)
		}
	}
}

// coincident reports whether a free radius has made a circle the same as one that it
// touches. Their contact can then go round, though nothing moves.
func (c *poseSet) coincident(q []float64) bool {
	return slices.ContainsFunc(c.graph.Model.Joints, func(j model.Joint) bool {
		contact := j.Contact()
		if contact == nil || !betweenCircles(contact) || !contact.Curves[0].Free && !contact.Curves[1].Free {
			return false
		}
		return r3.Norm(contact.Pose(closure.Of(&j, q), nil).Origin) < c.graph.RankTolerance()*c.graph.Size
	})
}

// possible reports whether a closed pose has every radius positive, and every contact
// within the ends of its curves.
func (c *poseSet) possible(q []float64) bool {
	m := c.graph.Model
	for i, v := range m.Variables {
		if m.Joints[v.Joint].IsRadius() && q[i] < v.Domain[0] {
			return false
		}
	}
	_, overrun := c.graph.Overrun(q)
	return overrun <= m.Tolerance
}
