package curve

import (
	"math"
	"math/cmplx"
	"testing"

	"linkwise/internal/numeric/taylor"
)

// onCircle returns a law of the sine and the cosine of t.
func onCircle(law func(t, sin, cos taylor.Series) (x, y taylor.Series)) Law {
	return func(t float64) (x, y taylor.Series) {
		sin, cos := taylor.Series{t, 1}.Sincos()
		return law(taylor.Series{t, 1}, sin, cos)
	}
}

// The involute of the unit circle has s = t²/2, the tangent e^it and the curvature 1/t.
func TestAnInvoluteFromItsBase(t *testing.T) {
	c, flaw := Between(onCircle(func(t, sin, cos taylor.Series) (x, y taylor.Series) {
		return cos.Plus(t.Times(sin)), sin.Plus(t.Times(cos).Scale(-1))
	}), 0, 2)
	if flaw != nil || c.Closed || math.Abs(c.Length-2) > 1e-12 {
		t.Fatalf("got %+v and %+v", c, flaw)
	}
	for _, s := range []float64{0.001, 0.3, 1.9} {
		at, f := math.Sqrt(2*s), c.At(s)
		first, second := c.TurnRates(s)
		for i, miss := range []float64{cmplx.Abs(f.Tangent - cmplx.Rect(1, at)), f.Turn*at - 1, first*math.Pow(at, 3) + 1, second*math.Pow(at, 5) - 3} {
			if !(math.Abs(miss) < 1e-9) {
				t.Errorf("at %v, derivative %d misses by %v", s, i+1, miss)
			}
		}
	}
}

func TestAnEllipseIsClosedAndHasItsPerimeter(t *testing.T) {
	c, flaw := Between(onCircle(func(_, sin, cos taylor.Series) (x, y taylor.Series) { return cos.Scale(2), sin }), 2*math.Pi, 0)
	const perimeter = 9.688448220547675 // 8·E(3/4)
	if flaw != nil || !c.Closed || c.Inside() != -1 || math.Abs(c.Length-perimeter) > 1e-12 || cmplx.Abs(c.At(-1.75*perimeter).Point+1i) > 1e-11 {
		t.Errorf("got the length %v and %+v", c.Length, flaw)
	}
	// Its t falls, so it leaves (2, 0) downwards and bends to the right, by a/b².
	if f := c.At(0); cmplx.Abs(f.Tangent+1i) > 1e-11 || math.Abs(f.Turn+2) > 1e-11 {
		t.Errorf("it starts as %+v", f)
	}
}

func TestSplinesGoThroughTheirPointsWithContinuousCurvature(t *testing.T) {
	points := []complex128{0, 4 - 1i, 9 + 2i, 8 + 7i, 3 + 8i, -1 + 5i}
	for _, closed := range []bool{false, true} {
		c, flaw := Through(points, closed)
		if flaw != nil || c.Closed != closed {
			t.Fatalf("got %+v", flaw)
		}
		met := 0
		for _, f := range c.Samples() {
			if cmplx.Abs(f.Point-points[met%len(points)]) < 1e-12 {
				if met++; math.Abs(c.At(f.At-1e-7).Turn-c.At(f.At+1e-7).Turn) > 1e-6 {
					t.Errorf("the curvature jumps at %v", f.Point)
				}
			}
		}
		if met < len(points) {
			t.Errorf("it meets %d points", met)
		}
	}
}

func TestFlawsAreFoundWhereTheyAre(t *testing.T) {
	for name, c := range map[string]struct {
		law      func(t, sin, cos taylor.Series) (x, y taylor.Series)
		from, to float64
		want     Flaw
	}{
		"a cycloid's cusp":  {func(t, sin, cos taylor.Series) (x, y taylor.Series) { return t.Plus(sin.Scale(-1)), cos }, -1, 2, Flaw{Kind: Corner, Point: 1i}},
		"a slight kink":     {func(t, _, _ taylor.Series) (x, y taylor.Series) { return t, t.Scale(math.Copysign(0.01, t[0])) }, -1, 2, Flaw{Kind: Corner}},
		"a step":            {func(t, _, _ taylor.Series) (x, y taylor.Series) { return t, taylor.Series{math.Floor(t[0] / 3)} }, 1, 4.1, Flaw{Kind: Corner, Point: 3}},
		"a figure of eight": {func(_, sin, cos taylor.Series) (x, y taylor.Series) { return cos, sin.Times(cos) }, 0, 2 * math.Pi, Flaw{Kind: Crossing}},
		"a teardrop":        {func(_, sin, cos taylor.Series) (x, y taylor.Series) { return sin, sin.Times(cos) }, 0, math.Pi, Flaw{Kind: Corner}},
		"a root":            {func(t, _, _ taylor.Series) (x, y taylor.Series) { return t, t.Power(0.5) }, 1, -1, Flaw{Kind: NoValue}},
	} {
		if _, got := Between(onCircle(c.law), c.from, c.to); got == nil || got.Kind != c.want.Kind || cmplx.Abs(got.Point-c.want.Point) > 1e-2 {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
	if _, got := Between(onCircle(func(_, sin, cos taylor.Series) (x, y taylor.Series) { return cos, sin }), 0, 4*math.Pi); got == nil || got.Kind != Crossing {
		t.Errorf("twice round a circle: got %+v", got)
	}
	if _, got := Through([]complex128{0, 1, 1, 2 + 1i}, false); got == nil || got.Kind != Still || got.T != 2 {
		t.Errorf("a repeated point: got %+v", got)
	}
}
