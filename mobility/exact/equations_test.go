package exact_test

import (
	"fmt"
	"strings"
	"testing"

	"linkwise/internal/algebra/singular"
	"linkwise/mechanisms"
	"linkwise/mobility/exact"
	"linkwise/mobility/internal/fixture"
)

func equationsOf(t *testing.T, mechanism *mechanisms.Mechanism, options exact.EquationOptions) *exact.System {
	t.Helper()
	s, err := exact.Equations(t.Context(), mechanism, options, exact.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// awkward has names that would be commands or markup if they were let through.
const awkward = `
name: 'x"; print("leaked"); /* \section{y} $'
dimensions: {ring: 3, größe: 4, α: 37}
links: [frame, shaft]
joints:
  'a"; print("leaked"); //': {type: R, between: [frame, shaft], at: [ring, größe * sin(α)]}
  '\emph{b} % & _ ^^41 #': {type: C, between: [frame, shaft], at: [ring, größe * sin(α)]}
  'c.d': {type: C, between: [frame, shaft], at: [ring, größe * sin(α)]}
  'c_d': {type: C, between: [frame, shaft], at: [ring, größe * sin(α)]}
`

func TestSingularScripts(t *testing.T) {
	for i, c := range []struct {
		mechanism *mechanisms.Mechanism
		options   exact.EquationOptions
		want      string
	}{
		{fixture.Case(t, "oldham", "cylindrical-shafts"), exact.EquationOptions{}, "dimension: 2"},
		{fixture.Case(t, "oldham", "wrong-span"), exact.EquationOptions{Form: exact.Position}, "dimension: -1"},
		{fixture.Case(t, "oldham", ""), exact.EquationOptions{Symbolic: []string{"span"}}, "v_span-40"},
		{fixture.Case(t, "bennett", ""), exact.EquationOptions{}, "dimension: 1"},
		{fixture.Case(t, "bennett", "", "alpha=37"), exact.EquationOptions{}, "dimension: 1"},
		{fixture.Text(t, "links: [alone]"), exact.EquationOptions{}, "dimension: 0"},
		{fixture.Text(t, awkward), exact.EquationOptions{Symbolic: []string{"ring", "größe", "α"}}, "dimension: 1"},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			var script strings.Builder
			if err := equationsOf(t, c.mechanism, c.options).WriteSingular(&script); err != nil {
				t.Fatal(err)
			}
			if printed := singular.Run(t, script.String()); !strings.Contains(printed, c.want) || strings.Contains(printed, "leaked\n") {
				t.Errorf("the script\n%s\nprints\n%s\nwant %q", &script, printed, c.want)
			}
		})
	}
}

func TestNamesAreNotMarkup(t *testing.T) {
	var out strings.Builder
	if err := equationsOf(t, fixture.Text(t, awkward), exact.EquationOptions{Symbolic: []string{"α"}}).WriteLaTeX(&out); err != nil {
		t.Fatal(err)
	}
	bare := strings.NewReplacer(`\{`, "", `\}`, "", `\%`, "", `\$`, "", `\#`, "").Replace(out.String())
	for _, markup := range []string{`\emph`, `\section{y`, "^^", "%", "$", "#"} {
		if strings.Contains(bare, markup) {
			t.Errorf("%q gets through, in\n%s", markup, &out)
		}
	}
	if strings.Count(bare, "{") != strings.Count(bare, "}") || !strings.Contains(bare, `\cos(\theta_{\text{c\_d}})`) {
		t.Errorf("the document is malformed:\n%s", &out)
	}
}

func TestTheSmallerFormIsChosen(t *testing.T) {
	for name, want := range map[string]string{"oldham": "canonical 6", "block-in-corner": "position 12", "jansen": "distance 12"} {
		s := equationsOf(t, fixture.Case(t, name, ""), exact.EquationOptions{})
		if got := fmt.Sprint(s.Form, " ", len(s.Unknowns)); got != want {
			t.Errorf("%s has the form and the unknowns %q, want %q", name, got, want)
		}
	}
}
