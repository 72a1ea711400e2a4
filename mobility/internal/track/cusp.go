package track

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/polyfit"
	"linkwise/internal/numeric/span"
)

// Passing a cusp. With x the lead variable's distance from it, both halves of the
// curve are one power series in s = ±√x (Puiseux), which has no linear term. It is
// fitted to poses that are solved on both halves, where they are well apart.

const (
	// cuspRange is the greatest distance from which a cusp is passed, and cuspNodes
	// the number of poses on each half, from there to three times as far.
	cuspRange, cuspNodes = 0.012, 6
	// cuspAgreement is how well two estimates of the cusp's place must agree, as a
	// share of its distance. Two branches that only touch give a hundred times more.
	cuspAgreement = 1e-5
)

// spanCusp returns the piece from a knot, through the cusp that it is heading for
// at about the given distance, and the knot beyond; or a nil knot if there is none.
// The cusp's pose is nil unless it is known.
func (c *Curve) spanCusp(k *knot, distance float64, cusp []float64) (Piece, *knot) {
	var behind [cuspNodes]float64
	var halves [2][cuspNodes][]float64
	from := k.reversed()
	for i := range cuspNodes {
		if halves[0][i] = k.Q; i > 0 {
			behind[i] = behind[i-1] + 2*distance/cuspNodes
			if halves[0][i], _ = c.predictCorrect(from.taylor(), behind[i]-behind[i-1], spanCorrection); halves[0][i] == nil || from.lead != k.lead {
				return Piece{}, nil
			}
			from = c.newKnot(halves[0][i], from.V)
		}
		if halves[1][i] = c.otherRoot(halves[0][i], k.lead); halves[1][i] == nil {
			return Piece{}, nil
		}
	}
	ahead, ok := c.cuspDistance(behind, halves)
	if !ok {
		return Piece{}, nil
	} else if cusp != nil {
		ahead = math.Abs(c.Step(cusp, k.Q)[k.lead])
	}
	// The mean of the halves is a series in x, and their difference s³ times one.
	var xs []float64
	var means, differences [][]float64
	for i := range cuspNodes {
		xs = append(xs, ahead+behind[i])
		mean := c.Step(k.Q, halves[0][i])
		floats.Add(mean, c.Step(k.Q, halves[1][i]))
		means = append(means, floats.ScaleTo(mean, 0.5, mean))
	}
	if cusp == nil {
		cusp = c.Moved(k.Q, polyfit.Through(xs, means)[0], 1)
	}
	g := &segment{base: cusp, lead: k.lead, singular: true, cusp: true, stage: k.stage}
	for i, x := range xs {
		own, other := c.Step(g.base, halves[0][i]), c.Step(g.base, halves[1][i])
		floats.ScaleTo(means[i], 0.5/x, floats.AddTo(means[i], own, other))
		differences = append(differences, floats.ScaleTo(other, 0.5/math.Pow(x, 1.5), floats.SubTo(other, other, own)))
	}
	g.terms = [][]float64{make([]float64, len(k.Q))}
	odd := polyfit.Through(xs, differences)
	for i, even := range polyfit.Through(xs, means) {
		g.terms = append(g.terms, even, odd[i])
	}
	piece := Piece{segment: g, From: -math.Sqrt(ahead), To: math.Sqrt(ahead)}
	for i := range spanIntervals {
		c.predict(c.scratch.Q, g, piece.From+piece.Length()*float64(i)/spanIntervals)
		if c.Evaluate(c.scratch.Q); c.ResidualNorm() > c.crossingTolerance {
			return Piece{}, nil
		}
	}
	g.polynomial(c.scratch.V, piece.To, 1)
	return piece, c.newKnot(halves[1][0], c.scratch.V)
}

// cuspDistance returns how far ahead of the first poses the halves meet. Their
// separation goes as x to the power 3/2 or 5/2, so a root of it is smooth in x.
func (c *Curve) cuspDistance(behind [cuspNodes]float64, halves [2][cuspNodes][]float64) (float64, bool) {
	for _, power := range []float64{1.5, 2.5} {
		var roots []float64
		var places [][]float64
		for i := range cuspNodes {
			roots, places = append(roots, math.Pow(span.Length(c.Step(halves[0][i], halves[1][i])), 1/power)), append(places, []float64{-behind[i]})
		}
		ahead := polyfit.Through(roots, places)[0][0]
		if coarse := polyfit.Through(roots[:cuspNodes-1], places[:cuspNodes-1])[0][0]; math.Abs(ahead-coarse) < cuspAgreement*ahead {
			return ahead, true
		}
	}
	return 0, false
}

// otherRoot returns the closed pose that lies next to q, with the same lead, across
// a nearly double root; or nil. Along the weak direction v the residual is
// σ·δ + ½·κ·δ², whose other root is δ = −2σ/κ.
func (c *Curve) otherRoot(q []float64, lead int) []float64 {
	weak := c.Spectrum(q).Vectors
	if len(weak) < 2 {
		return nil
	}
	v := span.Combine(weak[:2], []float64{weak[1][lead], -weak[0][lead]})
	first, second := make([]float64, len(c.Residual)), make([]float64, len(c.Residual))
	c.Jacobian.Mul(first, weak[1])
	floats.Scale(1/span.Length(first), first)
	c.Jacobian.Mul(second, v)
	slope := floats.Dot(first, second)
	c.SecondDerivative(second, v)
	offset := -2 * slope / floats.Dot(first, second)
	if !(math.Abs(offset) < singularityRange) {
		return nil
	}
	other := c.Moved(q, v, offset)
	if !c.correct(other, lead) || span.Length(c.Step(q, other)) < math.Abs(offset)*span.Length(v)/2 {
		return nil
	}
	return other
}
