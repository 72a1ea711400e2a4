// Package algebra writes a model's closure conditions as polynomials with exact
// coefficients (Ruiz 1994, chapters 3 to 5). The complex solutions correspond
// to the poses of the links: an angle is a sine and a cosine, and a free turn
// is a rotation matrix, so nothing is counted twice and no pose is singular.
package algebra

import (
	"context"
	"slices"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/algebra/symbolic"
	"linkwise/internal/model"
	"linkwise/internal/run/work"
	"linkwise/internal/text/expr"
)

// Form is a choice of unknowns.
type Form int

const (
	// Smaller is whichever of Canonical and Positions has fewer unknowns, unless a
	// loop is very long or only joint variables can state the equations.
	Smaller Form = iota
	// Canonical has the joints' variables, and a matrix equation for each loop.
	Canonical
	// Positions has twelve numbers for each link, and equations for each joint.
	Positions
	// Distances has a framework's coordinates, and an equation for each bar.
	// Every framework gets it, whatever is asked.
	Distances
)

// Options say which system to build. The zero value is the model as it stands.
type Options struct {
	Form Form
	// Symbolic lists the dimensions, by index, that become parameters.
	Symbolic []int
	Holds    []Hold
	// Test, if not nil, is the index of a joint to leave out. The conditions
	// that it would impose are then in [System.Tested].
	Test *int
	// Turning leaves a free framework in space to turn about its first bar.
	Turning bool
}

// Hold keeps a variable at the value of an expression, in the file's units. The
// variable is then no unknown, unless it is in no loop.
type Hold struct {
	Variable int
	Value    *expr.Node
}

// System is the equations of a mechanism. It is not safe for concurrent use.
type System struct {
	Model *model.Model
	Form  Form
	// Ring has the unknowns, then the parameters, then the irrational constants,
	// each as a block of its order. Its names are Singular identifiers.
	Ring                 *poly.Ring
	Unknowns, Parameters int
	// Symbols describes each variable of the ring.
	Symbols []Symbol
	Groups  []Group
	// Relations hold between the parameters and constants, whatever the pose.
	Relations []poly.Poly
	Tested    []poly.Poly
	// Notes say what was left out or assumed.
	Notes []string
	// Doubtful reports that a sign was taken of a number too near zero to be sure.
	Doubtful bool
	// Unsteady reports that a free framework may have poses in which its anchors
	// let the whole turn, which would add to the dimension.
	Unsteady bool

	table     *symbolic.Table
	indices   []int               // in the table, of each variable of the ring
	position  []int               // in the ring, of each symbol of the table
	readings  []reading           // of each unknown
	reduction *symbolic.Reduction // once it is made
	noPrime   bool                // it was found that there is none
}

// Symbol is what a variable of a system's ring stands for.
type Symbol struct {
	Kind symbolic.Kind
	// Name is the user's name for a variable, or for the angle of a sine or cosine.
	Name string
	// Of is what a root or a reciprocal is taken of.
	Of poly.Poly
	// Approx is the value of a constant, or that which the file gives a parameter.
	Approx float64
}

// Purpose is what a group of equations says.
type Purpose int

const (
	Closing  Purpose = iota // a loop closes, or a joint or a bar holds
	Coupling                // variables keep to their couplings, holds and anchors
	Defining                // unknowns are a sine and cosine, a rotation or a radius
)

// Group is the equations that have one source, each a polynomial that is zero.
type Group struct {
	Purpose Purpose
	Title   string
	Polys   []poly.Poly
}

// NotAlgebraic is the error for a mechanism that no polynomials describe.
type NotAlgebraic struct {
	Reason string
}

func (e *NotAlgebraic) Error() string { return e.Reason }

// Build returns the equations of a model. The error is a *[NotAlgebraic], an
// *[Untreated], the budget's, the context's, [symbolic.ErrTooLarge], [ErrOnlyTie],
// a fault in the options or the expressions, with its remedy, or that of [RequireChains].
func Build(ctx context.Context, budget *work.Budget, m *model.Model, options Options) (*System, error) {
	if err := RequireChains(m); err != nil {
		return nil, err
	}
	if err := RequireCircles(m); err != nil {
		return nil, err
	}
	m, err := WithRatios(m)
	if err != nil {
		return nil, err
	}
	var s *System
	err = work.Run(ctx, budget, func(meter *work.Meter) { s = newBuilder(meter, m, options).build() })
	return s, err
}

// Equations returns those of every group, without the relations.
func (s *System) Equations() (all []poly.Poly) {
	for _, g := range s.Groups {
		all = append(all, g.Polys...)
	}
	return all
}

// Part is a monomial in some leading variables of a ring, and its coefficient
// in the others.
type Part struct {
	Monomial    poly.Monomial
	Coefficient poly.Poly
}

// Collect returns p by the monomials in its first n variables, greatest first.
// Those variables must be whole blocks of the ring's order.
func Collect(p poly.Poly, n int) (parts []Part) {
	for terms := p.Terms(); len(terms) > 0; {
		head := terms[0].Exp[:n]
		var tail []poly.Term
		for ; len(terms) > 0 && slices.Equal(terms[0].Exp[:n], head); terms = terms[1:] {
			rest := slices.Clone(terms[0].Exp)
			clear(rest[:n])
			tail = append(tail, poly.Term{Coef: terms[0].Coef, Exp: rest})
		}
		parts = append(parts, Part{head, p.Ring().FromTerms(tail)})
	}
	return parts
}
