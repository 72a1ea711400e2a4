package algebra

// The system modulo a prime, where every constant is a residue.

import (
	"context"
	"math/big"
	"slices"

	"linkwise/internal/groebner/modular"
	"linkwise/internal/groebner/work"
	"linkwise/internal/poly"
	"linkwise/internal/symbolic"
)

// Image is a map of a system's constants and parameters into a prime field.
// Parameters go to residues picked at random, the same on every run.
type Image struct {
	Prime modular.Prime
	// Ring has the unknowns alone, in degree order.
	Ring *poly.Ring
	// Loose reports that some constant was taken as unrelated to the others
	// without proof, so that the image may be of a more general mechanism.
	Loose bool
	// Unsigned counts the roots whose sign in the field could not be told. Of the
	// images with every choice of those signs, one is of the user's mechanism.
	Unsigned int

	residues []uint32 // of the variables after the unknowns
}

// Faithful reports whether the image is known to be of the user's own numbers.
func (im *Image) Faithful() bool { return !im.Loose && im.Unsigned == 0 }

// Modulo returns the image in the nth prime field that holds the constants,
// counting from zero. Each bit of signs negates one of the unsigned roots. The
// error is the budget's, the context's or [symbolic.ErrNoPrime].
func (s *System) Modulo(ctx context.Context, budget *work.Budget, n int, signs uint) (*Image, error) {
	im := &Image{Ring: s.UnknownRing()}
	err := work.Run(ctx, budget, func(meter *work.Meter) {
		given := s.indices[s.Unknowns:]
		if s.reduction == nil {
			s.reduction = s.table.Reduction(meter, slices.Sorted(slices.Values(given)))
		}
		var image symbolic.Image
		for k := 0; n >= 0; k++ {
			if image = s.reduction.Image(meter, k, signs); s.suits(image.Prime) {
				n--
			}
		}
		im.Prime, im.Loose, im.Unsigned = image.Prime, len(s.reduction.Loose) > 0 || s.Doubtful, len(s.reduction.Unsigned)
		for _, i := range given {
			im.residues = append(im.residues, image.Residues[i])
		}
	})
	if err != nil {
		return nil, err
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
	p, n := im.Prime, im.Ring.Len()
	for _, f := range polys {
		var terms []poly.Term
		for _, part := range Collect(f, n) {
			var sum uint32
			for _, t := range part.Coefficient.Terms() {
				x, _ := p.Rat(t.Coef)
				for i, power := range t.Exp[n:] {
					x = p.Mul(x, p.Pow(im.residues[i], uint64(power)))
				}
				sum = p.Add(sum, x)
			}
			if sum != 0 {
				terms = append(terms, poly.Term{Coef: big.NewRat(int64(sum), 1), Exp: part.Monomial})
			}
		}
		if terms != nil {
			images = append(images, im.Ring.FromTerms(terms))
		}
	}
	return images
}
