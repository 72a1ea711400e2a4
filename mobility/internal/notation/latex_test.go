package notation

import (
	"strings"
	"testing"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/model"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/fixture"
)

func systemOf(t *testing.T, yaml string) *algebra.System {
	t.Helper()
	s, err := algebra.Build(t.Context(), nil, model.Of(fixture.Text(t, yaml)), algebra.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func wantInDocument(t *testing.T, s *algebra.System, wanted ...string) {
	t.Helper()
	var out strings.Builder
	if err := WriteLaTeX(&out, "title", s); err != nil {
		t.Fatal(err)
	}
	for _, want := range wanted {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%s is not in\n%s", want, &out)
		}
	}
}

func TestAwkwardNamesAreNumbered(t *testing.T) {
	wantInDocument(t, systemOf(t, `
links: [frame, shaft]
joints:
  Łódź: {type: R, between: [frame, shaft]}
  ось: {type: R, between: [frame, shaft]}
  a_name_that_is_too_long_for_a_subscript: {type: R, between: [frame, shaft]}`),
		`\theta_{\text{Łódź}}`, `\theta_{\text{[joint 2]}}`, `\theta_{\text{[joint 3]}}`, "Loop through Łódź, [joint 2]", "(U+043E)")
}

func TestLaTeXNames(t *testing.T) {
	for name, want := range map[string]string{
		"input.theta/43": `\theta_{\text{input}}/43`,
		"a/b.x":          `x_{\text{a/b}}`,
		"3*alpha/2":      `\text{3}\,\alpha/\text{2}`,
		"0.5 rad":        `\text{0.5 rad}`,
		"Δx":             `\text{\ensuremath{\Delta}x}`,
		"a--b.y":         `y_{\text{a-{}-b}}`,
	} {
		if got := aliases(nil).name(name); got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
}

func TestLongFormulasCanBreak(t *testing.T) {
	digits := strings.Repeat("7", longestRun)
	if got, want := latexNumber(digits+"1/3"), "("+digits+`\penalty500 1/3)`; got != want {
		t.Errorf("a long fraction is %s, want %s", got, want)
	}
	if got := latexRoot(strings.Repeat("a + ", 30)+"b", false); strings.Contains(got, `\sqrt`) {
		t.Errorf("a long radicand is under one bar: %s", got)
	}
	s := systemOf(t, "links: [a, b]\njoints: {j: {type: P, between: [a, b]}}")
	s.Groups = []algebra.Group{{Polys: []poly.Poly{s.Ring.Var(0).Sub(s.Ring.Int(1)).Pow(201)}}}
	wantInDocument(t, s, `\(0 = x_{\text{j}}^{201}`, `\({}+ 201\,\*x_{\text{j}}`+"\n"+`- 1\)`)
}
