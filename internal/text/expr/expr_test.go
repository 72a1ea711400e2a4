package expr

import (
	"errors"
	"maps"
	"math"
	"strings"
	"testing"
)

type binding struct {
	value    float64
	quantity Quantity
}

type testScope map[string]binding

func (s testScope) Lookup(name string) (float64, Quantity, bool) {
	b, ok := s[name]
	return b.value, b.quantity, ok
}

var scope = testScope{"a": {3, Plain}, "b": {4, Plain}, "m": {2, Plain}, "θ₁": {60, Angle}, "長さ": {7, Length}, "e": {5, Plain}}

func unitsOf(length, angle string) Units {
	l, _ := FindUnit(length)
	a, _ := FindUnit(angle)
	return Units{l, a}
}

func evaluate(text string, u Units) (float64, Quantity, error) {
	n, err := Parse(text)
	if err != nil {
		return 0, Unknown, err
	}
	q, err := n.Quantity(scope)
	if err != nil {
		return 0, q, err
	}
	x, err := n.Eval(u, scope)
	return x, q, err
}

func TestValues(t *testing.T) {
	for _, c := range []struct {
		text string
		want float64
		is   Quantity
	}{
		{"1 + 2 * 3", 7, Plain}, {"8 / 4 / 2", 1, Plain}, {"1 - 2 - 3", -4, Plain}, {"-2^2", -4, Plain},
		{"2^3^2", 512, Plain}, {"2^-1", 0.5, Plain}, {"2**3", 8, Plain}, {"+5", 5, Plain},
		{"1e3", 1000, Plain}, {"1E-3", 0.001, Plain}, {".5", 0.5, Plain}, {"5.", 5, Plain}, {"0.10", 0.1, Plain},
		{"−3 × 2 ÷ 4", -1.5, Plain}, {"sqrt(a² + b²)", 5, Unknown}, {"2 * e", 10, Unknown},
		{"PI", math.Pi, Plain}, {"2 · π", 2 * math.Pi, Plain}, {"ABS(-長さ)", 7, Length},
		{"2 in", 50.8, Length}, {"2IN", 50.8, Length}, {"3/8 in", 9.525, Length}, {"1 ft + 1", 305.8, Length},
		{"2 metres", 2000, Length}, {"5 μm", 0.005, Length}, {"a * 1/2 in", 38.1, Unknown}, {"(a / 2) cm", 15, Length},
		{"30°", 30, Angle}, {"30º", 30, Angle}, {"pi/2 rad", 90, Angle}, {"2 * pi rad", 360, Angle}, {"-0.5\u00a0rev", -180, Angle},
		{"1 in / 1 mm", 25.4, Plain}, {"pi mm / 1 rad", math.Pi * math.Pi / 180, Unknown},
		{"sin(45)", math.Sqrt2 / 2, Plain}, {"cos(θ₁)", 0.5, Plain}, {"tan(45)", 1, Plain},
		{"asin(0.5)", 30, Angle}, {"acos(-1)", 180, Angle}, {"atan(1)", 45, Angle}, {"atan2(-0, -1)", 180, Angle}, {"atan2(1, -1)", 135, Angle},
	} {
		got, q, err := evaluate(c.text, unitsOf("mm", "deg"))
		if err != nil || math.Abs(got-c.want) > 1e-14*math.Abs(c.want) || q != c.is {
			t.Errorf("%s = %v (%v), %v; want %v (%v)", c.text, got, q, err, c.want, c.is)
		}
	}
}

func TestQuarterTurnsAreExact(t *testing.T) {
	for _, c := range []struct {
		text, angle string
		want        float64
	}{
		{"cos(90)", "deg", 0}, {"sin(180)", "deg", 0}, {"sin(-90)", "deg", -1}, {"cos(36090)", "deg", 0}, {"sin(30)", "deg", 0.5},
		{"cos(pi/2 rad)", "deg", 0}, {"cos(pi / 2)", "rad", 0}, {"sin(3 * pi)", "rad", 0}, {"cos(270°)", "rad", 0}, {"cos(0.25)", "rev", 0},
	} {
		if got, _, err := evaluate(c.text, unitsOf("mm", c.angle)); err != nil || got != c.want || math.Signbit(got) != math.Signbit(c.want) {
			t.Errorf("%s in %s = %v, %v; want %v", c.text, c.angle, got, err, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"": "missing at the end", "1 +": "missing at the end", "* 2": "missing before", "(1": "not closed", "1)": "not opened",
		"2 1/2": "mixed fraction", "1,5": "decimals with a point", "1 500": "operator is missing", "1 000": "no blanks", "1_000": "digits together", "1.000.5": "digits together",
		"010": "octal", "0x10": "not a unit", "1:30": "no meaning", "5%": "no meaning", "1; 2": "semicolon", "a.b": "point",
		".inf": "not a finite", "-.NaN": "not a finite", "1e999": "out of range", "1e-999": "out of range", "0e99999999": "out of range",
		"2 a": "put * before it", "2(3)": "put * there", "2 mm^2": "raised", "2 m": "both a unit and a name", "a / 2 in": "quotient",
		"sine(3)": `did you mean "sin"`, "atan2(1)": "two values", "sqrt(1,5)": "one value", "c": "not defined",
		"1/0": "divides by zero", "0^-1": "divides by zero", "sqrt(-1)": "no real", "(-8)^0.5": "no real", "asin(2)": "between -1 and 1",
		"tan(90)": "infinite", "atan2(0, 0)": "no direction", "2^101": "exponent", "9^9^9": "exponent", "1e200 * 1e200": "too large",
		"1 mm + 1°": "cannot be added", "sin(2 mm)": "takes an angle", "長さ in": "second unit",
		strings.Repeat("(", 65) + "1" + strings.Repeat(")", 65): "nested", strings.Repeat("-", 100) + "1": "nested",
		strings.Repeat("1+", 3000) + "1": "longer than",
	} {
		_, _, err := evaluate(text, unitsOf("mm", "deg"))
		if e := new(Error); !errors.As(err, &e) || !strings.Contains(e.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", text, err, want)
		}
	}
}

func TestLiteralsKeepTheirText(t *testing.T) {
	n, err := Parse("0.10 * sin(1e2)")
	if err != nil {
		t.Fatal(err)
	}
	if call := n.Args[1]; n.Op != Multiply || n.Args[0].Text != "0.10" || call.Op != Call || call.Text != "sin" || call.Args[0].Text != "1e2" {
		t.Errorf("wrong tree: %+v", n)
	}
}

func TestIsName(t *testing.T) {
	for name, want := range map[string]bool{"hub_in": true, "l2'": true, "длина": true, "no": true, "sin": true,
		"": false, "1": false, "2a": false, "hub-in": false, "a b": false, "Pi": false, "a²": false, "°": false} {
		if IsName(name) != want {
			t.Errorf("IsName(%q) is not %v", name, want)
		}
	}
}

func TestImply(t *testing.T) {
	for text, want := range map[string]map[string]Quantity{
		"a - 2 * b":           {"a": Length, "b": Length},
		"a * sin(b) / cos(c)": {"a": Length, "b": Angle, "c": Angle},
		"sqrt(a^2 - b^2)":     {"a": Length, "b": Length},
		"a * b":               {},
		"a * 1 in":            {},
		"1 / a + sqrt(b)":     {},
	} {
		n, err := Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		got := map[string]Quantity{}
		n.Imply(Length, func(name string, q Quantity) { got[name] = q })
		if !maps.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

// An expression has a finite value, which brackets do not change, or an *Error.
func FuzzExpression(f *testing.F) {
	for _, seed := range []string{"a * sin(θ₁) / 2", "3/8 in + 1e3", "atan2(−1, .5)^2", "sqrt(a² + b²) mm", "2 mm / 360°"} {
		f.Add(seed)
	}
	u := unitsOf("in", "rad")
	f.Fuzz(func(t *testing.T, text string) {
		x, _, err := evaluate(text, u)
		if e := new(Error); err != nil {
			if !errors.As(err, &e) || e.Problem == "" {
				t.Fatalf("%q: %#v", text, err)
			}
			return
		}
		if math.IsNaN(x) || math.IsInf(x, 0) {
			t.Fatalf("%q = %v", text, x)
		}
		if y, _, err := evaluate("("+text+")", u); err == nil && y != x {
			t.Fatalf("%q = %v, but %v in brackets", text, x, y)
		}
	})
}
