package roots

import (
	"math"
	"testing"
)

func TestBetween(t *testing.T) {
	for name, c := range map[string]struct {
		f          func(float64) float64
		a, b, want float64
	}{
		"smooth":    {math.Cos, 0, 3, math.Pi / 2},
		"backwards": {math.Cos, 3, 0, math.Pi / 2},
		"flat end":  {func(x float64) float64 { return x*x - 1e-12 }, 0, 1, 1e-6},
		"jump":      {func(x float64) float64 { return math.Copysign(1, x-0.3) }, 0, 1, 0.3},
		"no root":   {math.Exp, -1, 1, -1},
	} {
		if got := Between(c.f, c.a, c.b, c.f(c.a), c.f(c.b)); math.Abs(got-c.want) > 1e-13 {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
