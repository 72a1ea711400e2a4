package symbolic

import (
	"errors"
	"math"
	"testing"

	"linkwise/internal/run/work"
	"linkwise/internal/text/expr"
)

type noNames struct{}

func (noNames) Lookup(string) (float64, expr.Quantity, bool) { return 0, expr.Unknown, false }

// evaluate calls check with the exact value of an expression in degrees, once
// that is seen to agree with floating point.
func evaluate(t *testing.T, text string, check func(*work.Meter, *Table, Value)) error {
	t.Helper()
	n, err := expr.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	var units expr.Units
	units.Length, _ = expr.FindUnit("mm")
	units.Angle, _ = expr.FindUnit("deg")
	want, err := n.Eval(units, noNames{})
	if err != nil {
		t.Fatal(err)
	}
	return work.Run(t.Context(), nil, func(meter *work.Meter) {
		table := NewTable(meter)
		v := NewEvaluator(table, units, nil).Value(n)
		if got, size := table.Approx(v); math.Abs(got-want) > 1e-11*(1+size) {
			t.Errorf("%s is about %g, want %g", text, got, want)
		}
		check(meter, table, v)
	})
}

func TestIdentitiesThatTheTableKnows(t *testing.T) {
	for _, zero := range []string{
		"0.1 + 0.2 - 0.3", "1 in - 25.4", "0.5 rev - pi rad", "2^-2 - 0.25", "4^1.5 - 8", "16^0.25 - 2",
		"sqrt(8) - 2*sqrt(2)", "sqrt(14)*sqrt(21) - 7*sqrt(6)", "sqrt(1009*1013)*sqrt(1009*1019) - 1009*sqrt(1013*1019)", "sqrt(7*1009^2) - 1009*sqrt(7)",
		"1/(1 + sqrt(2)) - sqrt(2) + 1", "sqrt(3 - 2*sqrt(2)) - sqrt(2) + 1", "sqrt(2 + sqrt(3)) - 2*cos(15)", "abs(1 - sqrt(3)) - sqrt(3) + 1",
		"sin(45) - sqrt(0.5)", "cos(-105) + sin(15)", "sin(435) - (sqrt(6) + sqrt(2))/4", "tan(60) - sqrt(3)", "sin(pi/6 rad) - 1/2",
		"sin(37)^2 + cos(37)^2 - 1", "sin(37) - cos(53)", "sin(37) - sin(143)", "2*sin(37)*cos(37) - sin(74)",
		"sin(20)*cos(34) + cos(20)*sin(34) - sin(54)", "sqrt(1 - sin(110)^2) + cos(110)", "sqrt(1 + tan(20)^2)*cos(20) - 1", "sin(37)/sin(37) - 1",
		"sin(atan2(3, -4)) - 0.6", "cos(2*asin(0.6)) - 0.28", "cos(acos(0.28)/2) - 0.8", "sin(atan2(-24, 7)/2) + 0.6", "atan(1) - 45", "acos(-1) - 180",
		"2*sin(0.5 rad)*cos(0.5 rad) - sin(1 rad)", "2^(1/3) - 2^(1/3)",
	} {
		err := evaluate(t, zero, func(_ *work.Meter, _ *Table, v Value) {
			if v != nil {
				t.Errorf("%s is not zero", zero)
			}
		})
		if err != nil {
			t.Errorf("%s: %v", zero, err)
		}
	}
}

func TestImages(t *testing.T) {
	for _, c := range []struct {
		text            string
		zero            bool
		loose, unsigned int
	}{
		{text: "cos(20) + cos(100) + cos(140)", zero: true},
		{text: "4*cos(72) + 1 - sqrt(5)", zero: true},
		{text: "4*cos(72) + 1 + sqrt(5)"},
		{text: "sin(10)*sqrt(3) + cos(10) - 2*sin(40)", zero: true},
		{text: "sqrt(2)*sin(52) - sin(7) - cos(7)", zero: true},
		{text: "sin(1 rad) - 2*sin(0.5 rad)*cos(0.5 rad)", zero: true},
		{text: "sqrt(7) + sqrt(11) + sqrt(1 + sqrt(13)) + pi"},
		{text: "sin(12.3456789) + 2^(1/3)", loose: 2},
		{text: "sin(sqrt(7)) + sin(pi) + sin(1/pi)"},
		{text: "sin(sqrt(1 + sqrt(2))) + sin(cos(37)) + sin(1/(1 + pi))", loose: 3},
		{text: "4*sin(72) + sqrt(10 + 2*sqrt(5))", unsigned: 1},
	} {
		err := evaluate(t, c.text, func(meter *work.Meter, table *Table, v Value) {
			symbols := table.Needed([]Value{v})
			r := table.Reduction(meter, symbols)
			if len(r.Loose) != c.loose || len(r.Unsigned) != c.unsigned {
				t.Errorf("%s has the loose symbols %v and the unsigned %v, want %d and %d", c.text, r.Loose, r.Unsigned, c.loose, c.unsigned)
			}
			for n := range 3 {
				image := r.Image(meter, n, 0)
				if x, _ := image.of(v); (x == 0) != c.zero && c.unsigned == 0 {
					t.Errorf("%s is %d modulo %d", c.text, x, image.Prime)
				}
				for _, relation := range table.Relations(symbols) {
					if x, _ := image.of(relation); x != 0 {
						t.Errorf("a relation of %s is %d modulo %d", c.text, x, image.Prime)
					}
				}
			}
		})
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]error{
		"1 / (0.1 + 0.2 - 0.3)":         errZeroDivisor,
		"sqrt(0.1 + 0.2 - 0.3 - 1e-20)": errNegativeRoot,
		"((1.0000000001^100)^100)^100":  ErrTooLarge,
		"((sin(89.999)^100)^100)^100":   ErrTooLarge,
	} {
		if err := evaluate(t, text, func(*work.Meter, *Table, Value) {}); !errors.Is(err, want) {
			t.Errorf("%s fails with %v, want %v", text, err, want)
		}
	}
}
