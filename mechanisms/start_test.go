package mechanisms_test

import (
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/catalog"
	"linkwise/internal/model"
	"linkwise/mechanisms"
)

// readsBack checks that a mechanism's YAML describes that mechanism, and returns it.
func readsBack(t *testing.T, m *mechanisms.Mechanism) string {
	t.Helper()
	text, err := m.YAML()
	if err != nil {
		t.Fatal(err)
	}
	for _, again := range []*mechanisms.Mechanism{mechanism(t, string(text), m.Variant()), must(m.With())} {
		if changes := again.Changes(m); changes != nil {
			t.Errorf("the description changes by %v in:\n%s", changes, text)
		}
		if got, want := model.Of(again).Start, model.Of(m).Start; !reflect.DeepEqual(got, want) {
			t.Errorf("the hints are %v, not %v, in:\n%s", got, want, text)
		}
		if !reflect.DeepEqual(again.Links(), m.Links()) || !reflect.DeepEqual(again.Dimensions(), m.Dimensions()) {
			t.Errorf("the geometry changes in:\n%s", text)
		}
	}
	return string(text)
}

func TestHintsReplaceTheFilesOwn(t *testing.T) {
	for name, c := range map[string]struct{ file, variant, want string }{
		"none before":  {"", "", "start: {main.theta: 40, rod.pin: [110, 0, 0]}"},
		"in braces":    {"\nstart: {big: 5, main.theta: 1} # kept\n", "", "\n\nstart: {main.theta: 40, rod.pin: [110, 0, 0]} # kept\n"},
		"in lines":     {"start: # kept\n  big: 5\n", "", "# kept"},
		"inherited":    {"start: {big: 5, main: 1}\nvariants: {v: {}}\n", "v", "start: {big: 5, main: 1}\n"},
		"patched":      {"start: {rod.pin: [1, 2]}\nvariants: {v: {start: {big: 5}}}\n", "v", "start: {rod.pin: [1, 2]}\n"},
		"deleted":      {"start: {big: 5}\nvariants: {v: {start: null}}\n", "v", "big: null"},
		"behind alias": {"start: &s {big: 5}\nvariants: {v: {start: *s}}\n", "v", "big: null"},
	} {
		t.Run(name, func(t *testing.T) {
			plain := mechanism(t, sliderCrank+c.file, c.variant)
			m := must(must(plain.WithStart(mechanisms.Hint{Name: "bore", Value: 3})).WithStart(
				mechanisms.Hint{Name: "main.theta", Value: 40}, mechanisms.Hint{Name: "rod.pin", At: &r3.Vec{X: 110}}))
			m = must(m.With(mechanisms.Override{Name: "r", Value: "20"}))
			start := model.Of(m).Start
			if len(start.Values) != 1 || len(start.Positions) != 1 {
				t.Fatalf("the hints are %v", start)
			}
			near(t, "main.theta", start.Values[0].Value, 40*degree)
			nearVec(t, "rod.pin", start.Positions[0].At, r3.Vec{X: 110})
			if text := readsBack(t, m); !strings.Contains(text, c.want) {
				t.Errorf("%q is not in:\n%s", c.want, text)
			}
			bare := must(plain.WithStart())
			if readsBack(t, bare); !reflect.DeepEqual(model.Of(bare).Start, model.Start{}) {
				t.Errorf("%v is left of the hints", model.Of(bare).Start)
			}
		})
	}
}

func TestEveryEntryReadsBackWithHintsAndAnOverride(t *testing.T) {
	for _, entry := range catalog.List() {
		file := must(catalog.Load(entry.Name))
		for _, variant := range file.Variants() {
			m := must(file.Mechanism(variant))
			var hints []mechanisms.Hint
			for i, v := range m.Variables() {
				hints = append(hints, mechanisms.Hint{Name: v.Name, Value: math.Pi / float64(i+1)})
			}
			started := must(m.WithStart(hints...))
			if len(started.Warnings()) > len(m.Warnings()) {
				t.Errorf("%s: %q", entry.Name, started.Warnings())
			}
			for _, d := range m.Dimensions()[:min(1, len(m.Dimensions()))] {
				started = must(started.With(mechanisms.Override{Name: d.Name, Value: "(" + d.Expression + ") * 1"}))
			}
			readsBack(t, started)
		}
	}
}

func TestBadHintsAreRefused(t *testing.T) {
	for want, hints := range map[string][]mechanisms.Hint{
		`did you mean "main.theta"`:     {{Name: "mian.theta"}},
		`no variable ""`:                {{}},
		"has two hints":                 {{Name: "big"}, {Name: " big"}},
		"twice, under different names":  {{Name: "big"}, {Name: "big.theta"}},
		"is not finite":                 {{Name: "big", Value: math.NaN()}},
		"both a value and a position":   {{Name: "rod.pin", Value: 1, At: &r3.Vec{}}},
		"must start at a position":      {{Name: "rod.pin", Value: 1}},
		"it cannot start at a position": {{Name: "big.theta", At: &r3.Vec{}}},
	} {
		for _, variant := range []string{"base", "v"} {
			_, err := mechanism(t, sliderCrank+"start: {big: 5}\nvariants: {v: {}}\n", variant).WithStart(hints...)
			if wantError(t, err, want); !errors.As(err, new(mechanisms.Errors)) {
				t.Errorf("%v is of type %[1]T", err)
			}
		}
	}
}
