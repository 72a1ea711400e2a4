package mechanisms_test

// Samples and checks that the tests share.

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/joints/geometry"
	"linkwise/mechanisms"
)

const degree = math.Pi / 180

const sliderCrank = `name: Slider-crank
dimensions: {r: 30, l: 3 * r}
links: [frame, crank, rod, piston]
joints:
  main: {type: R, between: [frame, crank], at: [0, 0]}
  big: {type: R, between: [crank, rod], at: [r, 0]}
  pin: {type: R, between: [rod, piston], at: [r + l, 0]}
  bore: {type: P, between: [frame, piston], at: [r + l, 0], axis: -x}
`

const triangle = `points: {A: [1, 1], B: [4, 5], C: [1, 5]}
bars:
  ab: [A, B]
  bc: {between: [B, C], length: 3}
  ca: {between: [C, A], length: ab - 1}
`

// pair returns a file of two links and one joint with the given keys.
func pair(keys string) string {
	return "links: [a, b]\njoints:\n  j: {between: [a, b], " + keys + "}\n"
}

func read(text, variant string, set ...mechanisms.Override) (*mechanisms.Mechanism, error) {
	f, err := mechanisms.Parse("test.yaml", []byte(text))
	if err != nil {
		return nil, err
	}
	return f.Mechanism(variant, set...)
}

func mechanism(t testing.TB, text, variant string, set ...mechanisms.Override) *mechanisms.Mechanism {
	t.Helper()
	m, err := read(text, variant, set...)
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return m
}

func load(t testing.TB, text string) *model.Model {
	t.Helper()
	return model.Of(mechanism(t, text, ""))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-12*max(1, math.Abs(want))) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func nearVec(t *testing.T, what string, got, want r3.Vec) {
	t.Helper()
	if !(r3.Norm(r3.Sub(got, want)) <= 1e-12*max(1, r3.Norm(want))) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func nearPose(t *testing.T, what string, got, want geometry.Pose) {
	t.Helper()
	nearVec(t, what+": X", got.X, want.X)
	nearVec(t, what+": Y", got.Y, want.Y)
	nearVec(t, what+": Z", got.Z, want.Z)
	nearVec(t, what+": origin", got.Origin, want.Origin)
}

// closedAsDrawn checks that a joint holds in the drawn pose at the values q.
func closedAsDrawn(t *testing.T, m *model.Model, j model.Joint, q []float64) {
	t.Helper()
	first := m.Links[j.A.Link].Drawn.Mul(m.Frame(j.A))
	nearPose(t, "joint "+j.Name, first.Mul(j.Pair.Pose(q, nil)), m.Links[j.B.Link].Drawn.Mul(m.Frame(j.B)))
}

func dimension(m *model.Model, name string) model.Dimension {
	return m.Dimensions[must(m.FindDimension(name))]
}

func visibleVariables(m *model.Model) string {
	var names []string
	for _, v := range m.Variables {
		if !v.Hidden {
			names = append(names, v.Name)
		}
	}
	return strings.Join(names, " ")
}

func wantError(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got error %v, want %q", err, words)
	}
}
