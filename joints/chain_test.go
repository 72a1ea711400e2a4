package joints

import (
	"math"
	"testing"
)

func TestDegenerateValuesLoseAFreedom(t *testing.T) {
	for _, c := range []struct {
		joint    Type
		value    float64
		freedoms int
	}{{Distance, 1, 5}, {Distance, 0, 3}, {PointLineDistance, 0, 4}, {Angle, 1, 5}, {Angle, 0, 4}, {Angle, math.Pi, 4}} {
		chain, err := NewChain(c.joint, c.value)
		if got := len(chain.Variables()); err != nil || got != c.freedoms {
			t.Errorf("%s %g has %d freedoms (%v), want %d", c.joint, c.value, got, err, c.freedoms)
		}
	}
	for joint, value := range map[Type]float64{Distance: -1, Angle: 4, H: math.NaN(), D: 0} {
		if _, err := NewChain(joint, value); err == nil {
			t.Errorf("%s %g is accepted", joint, value)
		}
	}
}

func TestParse(t *testing.T) {
	for name, want := range map[string]Type{"hinge": R, "Tu": P, "tp": Tp, "E": G, "LN-ON-PLN": LineOnPlane, "D": "", "": ""} {
		if got, ok := Parse(name); got != want || ok != (want != "") {
			t.Errorf("Parse(%q) = %q, %v; want %q", name, got, ok, want)
		}
	}
}
