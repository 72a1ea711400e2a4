package algebra

// The system modulo a prime, where every constant is a residue.

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/algebra/symbolic"
	"linkwise/internal/run/work"
)

// Image is a map of a system's constants and parameters into a prime field.
// Parameters go to residues picked at random, the same on every run.
type Image struct {
	// Ring has the unknowns alone, in degree order.
	Ring *poly.Ring
	// Extension is nil, or else the one relation of a last variable, a square root
	// that the field lacks.
	Extension []poly.Poly
	// Loose reports that some constant was taken as unrelated to the others
	// without proof, so that the image may be of a more general mechanism.
	Loose bool
	// Unsigned counts the roots whose sign in the field could not be told. Of the
	// images with every choice of those signs, one is of the user's mechanism.
	Unsigned int

	symbolic.Image
	unknowns int
	given    []int // in the table, the variables after the unknowns
}

// Faithful reports whether the image is known to be of the user's own numbers.
func (im *Image) Faithful() bool { return !im.Loose && im.Unsigned == 0 }

// ErrUnsigned reports that no image is known to stand for the mechanism, because
// those with different signs disagree or are too many to try.
var ErrUnsigned = errors.New("the answer depends on the sign of a square root that a prime field cannot tell")

// LacksField reports whether an error means that no prime field will serve.
func LacksField(err error) bool {
	return errors.Is(err, ErrUnsigned) || errors.Is(err, symbolic.ErrNoPrime)
}

// SignChoices returns how many images the unsigned roots give, or [ErrUnsigned].
func (im *Image) SignChoices() (uint, error) {
	const mostUnsigned = 4
	if im.Unsigned > mostUnsigned {
		return 0, ErrUnsigned
	}
	return 1 << im.Unsigned, nil
}

// Modulo returns the image in the nth prime field that holds the constants,
// counting from zero. Each bit of signs negates one of the unsigned roots. Where
// hardly any prime field has all the roots, one is added to it, which keeps the
// dimension but counts each solution twice. The error is the budget's, the
// context's or [symbolic.ErrNoPrime].
func (s *System) Modulo(ctx context.Context, budget *work.Budget, n int, signs uint) (*Image, error) {
	if s.noPrime {
		return nil, symbolic.ErrNoPrime
	}
	im := &Image{Ring: poly.NewRing(poly.DegRevLex(), s.Ring.Names()[:s.Unknowns]...), unknowns: s.Unknowns, given: s.indices[s.Unknowns:]}
	err := work.Run(ctx, budget, func(meter *work.Meter) {
		if s.reduction == nil {
			s.reduction = s.table.Reduction(meter, slices.Sorted(slices.Values(im.given)))
		}
		for k := 0; n >= 0; k++ {
			if im.Image = s.reduction.Image(meter, k, signs); s.suits(im.Prime) {
				n--
			}
		}
	})
	if s.noPrime = errors.Is(err, symbolic.ErrNoPrime); err != nil {
		return nil, err
	}
	im.Loose, im.Unsigned = len(s.reduction.Loose) > 0 || s.Doubtful, len(s.reduction.Unsigned)
	if im.Square != 0 {
		im.Ring = poly.NewRing(poly.DegRevLex(), append(im.Ring.Names(), "root")...)
		im.Extension = []poly.Poly{im.Ring.Var(s.Unknowns).Pow(2).Add(im.Ring.Int(int64(im.Prime.Sub(0, im.Square))))}
	}
	return im, nil
}

// suits reports whether every coefficient of the system has a residue other
// than zero.
func (s *System) suits(p modular.Prime) bool {
	for _, f := range append(s.Equations(), s.Tested...) {
		for _, t := range f.Terms() {
			if x, _ := p.Rat(t.Coef); x == 0 {
				return false
			}
		}
	}
	return true
}

// Of returns the images of polynomials of the system's ring, without those that
// become zero. The prime must divide no denominator.
func (im *Image) Of(polys ...poly.Poly) (images []poly.Poly) {
	for _, f := range polys {
		var terms []poly.Term
		for _, part := range Collect(f, im.unknowns) {
			for power, x := range im.residue(part.Coefficient) {
				if x != 0 {
					exponents := append(slices.Clone(part.Monomial), int32(power))
					terms = append(terms, poly.Term{Coef: big.NewRat(int64(x), 1), Exp: exponents[:im.Ring.Len()]})
				}
			}
		}
		if terms != nil {
			images = append(images, im.Ring.FromTerms(terms))
		}
	}
	return images
}

// residue returns the image of a polynomial without unknowns, as the parts
// without and with the added root.
func (im *Image) residue(c poly.Poly) (sum [2]uint32) {
	p := im.Prime
	for _, t := range c.Terms() {
		x, _ := p.Rat(t.Coef)
		var roots uint64
		for k, power := range t.Exp[im.unknowns:] {
			if x = p.Mul(x, p.Pow(im.Residues[im.given[k]], uint64(power))); im.Twisted[im.given[k]] {
				roots += uint64(power)
			}
		}
		sum[roots%2] = p.Add(sum[roots%2], p.Mul(x, p.Pow(im.Square, roots/2)))
	}
	return sum
}
