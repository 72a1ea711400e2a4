package mechanisms_test

// Variants and overrides, and writing them back.

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"linkwise/internal/model"
	"linkwise/mechanisms"
)

const screwJack = `description: A jack.
dimensions: {lead: 2 in, travel: 10 * lead}
links: [frame, screw, cap]
joints:
  thread: {type: H, between: [frame, screw], pitch: lead, limits: {theta: [0, 720]}}
  swivel: {type: R, between: [screw, cap], at: [0, 0, travel]}
start: {thread.theta: 90, swivel.theta: 5}
sweep: {drive: thread.theta, to: 360, speed: 30, trace: [cap.swivel]}
measures: {lift: {distance: [frame, cap.swivel]}}
variants:
  slide:
    description: No thread.
    Joints: {thread: {TYPE: P}}
  bare: {links: [frame, screw], joints: {swivel: null}, tolerance: null}
  inches: {units: {length: in}}
  typo: {joints: {swivl: null}}
  wrong: {joints: {swivel: {pitch: 1}}}
`

func set(pairs ...string) (overrides []mechanisms.Override) {
	for pair := range slices.Chunk(pairs, 2) {
		overrides = append(overrides, mechanisms.Override{Name: pair[0], Value: pair[1]})
	}
	return overrides
}

func TestVariants(t *testing.T) {
	f := must(mechanisms.Parse("jack.yaml", []byte(screwJack)))
	if got := strings.Join(f.Variants(), " "); got != "base slide bare inches typo wrong" {
		t.Errorf("the variants are %s", got)
	}
	slide := model.Of(must(f.Mechanism("slide")))
	if slide.Description != "No thread." || slide.Joints[0].Value != 0 || slide.Variables[0].Limited ||
		len(slide.Start.Values) != 1 || slide.Sweep.Drives != nil || slide.Sweep.Speed != 0 || len(slide.Warnings) != 2 {
		t.Errorf("what the P does not have was kept: %+v", slide)
	}
	bare := must(f.Mechanism("bare"))
	if m := model.Of(bare); m.Description != "" || len(m.Joints) != 1 || m.Measures != nil || m.Sweep.Traces != nil || len(m.Warnings) != 3 {
		t.Errorf("what named the deleted joint was kept: %+v", m)
	}
	if want := `jack.yaml:7:27: this hint is left out, because in variant "bare" there is no variable "swivel.theta"`; !slices.Contains(bare.Warnings(), want) {
		t.Errorf("got %q, want %q", bare.Warnings(), want)
	}
	near(t, "the pitch in inches", model.Of(must(f.Mechanism("inches"))).Joints[0].Value, 2)
	for variant, want := range map[string]string{
		"typo":  `jack.yaml:16:19: there is no joint "swivl" to delete; did you mean "swivel"?`,
		"wrong": "jack.yaml:17:36: a joint of type R has no pitch",
		"slid":  `there is no variant "slid"; did you mean "slide"?`,
		"other": "use base, slide, bare, inches, typo or wrong",
	} {
		_, err := f.Mechanism(variant)
		wantError(t, err, want)
	}
}

func TestOverrides(t *testing.T) {
	base := mechanism(t, sliderCrank, "")
	var group sync.WaitGroup
	for r := 1; r <= 8; r++ {
		group.Add(1)
		go func() {
			defer group.Done()
			m := must(base.With(set("r", "0", "r", fmt.Sprint(r, " cm"))...))
			near(t, "l", dimension(model.Of(m), "l").Value, float64(30*r))
			near(t, "r after l is set", must(must(m.With(set("l", "1")...)).Length("r")), float64(10*r))
		}()
	}
	group.Wait()
	near(t, "the original", must(base.Length("l")), 90)
	near(t, "a bar that follows another", model.Of(mechanism(t, triangle, "", set("ab", "6")...)).Bars[2].Length, 5)
	for want, overrides := range map[string][]mechanisms.Override{
		`there is no dimension "R"; did you mean "r"?`: set("R", "1"),
		`"r" depends on itself: r → l → r`:             set("r", "l"),
		`in "1,5", a number cannot contain a comma`:    set("r", "1,5"),
		"an angle stands where a length belongs":       set("r", "3°", "l", "1"),
	} {
		_, err := base.With(overrides...)
		if wantError(t, err, want); err != nil && strings.Contains(err.Error(), "\n") {
			t.Errorf("one slip gives several errors:\n%v", err)
		}
	}
}

func TestChanges(t *testing.T) {
	type changes = []mechanisms.Change
	const loop = "loop: [{a: 1}, {a: 2}]\nvariants: {v: {loop: [{a: 1}, {a: 3, d: 1}]}}"
	for _, c := range []struct {
		file, variant string
		set           []mechanisms.Override
		want          changes
	}{
		{screwJack, "base", nil, nil},
		{screwJack, "slide", set("travel", "5"), changes{{"dimensions.travel", "10 * lead", "5"}, {"joints.thread.type", "H", "P"}}},
		{screwJack, "bare", nil, changes{{"links", "[frame, screw, cap]", "[frame, screw]"},
			{"joints.swivel", "{type: R, between: [screw, cap], at: [0, 0, travel]}", ""}}},
		{screwJack, "inches", nil, changes{{"units", "", "{length: in}"}}},
		{triangle, "", set("ab", "6"), changes{{"bars.ab.length", "", "6"}}},
		{loop, "v", nil, changes{{"loop.2.a", "2", "3"}, {"loop.2.d", "", "1"}}},
	} {
		if got := mechanism(t, c.file, c.variant, c.set...).Changes(mechanism(t, c.file, "")); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.variant, got, c.want)
		}
	}
}

// sameModel checks that two models agree in all but the lines that they cite.
func sameModel(t *testing.T, got, want *model.Model) {
	t.Helper()
	unplaced := func(m model.Model) model.Model {
		m.Warnings, m.Assertions = nil, slices.Clone(m.Assertions)
		for i := range m.Assertions {
			m.Assertions[i].Line = 0
		}
		// Two spellings of one position are two expressions.
		m.Links = slices.Clone(m.Links)
		for i := range m.Links {
			m.Links[i].Features = slices.Clone(m.Links[i].Features)
			for k := range m.Links[i].Features {
				m.Links[i].Features[k].Written.At = model.Vector{}
			}
		}
		slices.SortFunc(m.Assertions, func(a, b model.Assertion) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
		return m
	}
	if a, b := unplaced(*got), unplaced(*want); !reflect.DeepEqual(a, b) {
		t.Errorf("the models differ:\n%+v\n%+v", a, b)
	}
}

func TestYAML(t *testing.T) {
	const one = "links: [é]  # the ground\n"
	const points = "points: {p: [0, 0], q: [1, 0]}\n"
	for _, c := range []struct {
		name, file, variant string
		set                 []mechanisms.Override
		want                string
	}{
		{"untouched", "# top\n\n" + one, "", nil, "# top\n\n" + one},
		{"in place", one + "dimensions:\n  α:   1   # first\n  b: 'α + 1'\n", "", set("α", "-2.5", "b", "atan2(1, α)"),
			one + "dimensions:\n  α:   -2.5   # first\n  b: \"atan2(1, α)\"\n"},
		{"own unit", one + "dimensions: {a: 2 in, b: 1 rad, c: 1 in}", "", set("a", "60", "b", "1/3", "c", "2 ft"),
			one + "dimensions: {a: 60 mm, b: (1/3) deg, c: 2 ft}"},
		{"line ends", "links: [a]\r\ndimensions: {a: 1}\r\n", "", set("a", "2"), "links: [a]\r\ndimensions: {a: 2}\r\n"},
		{"alias", one + "dimensions: {a: &n 1, b: *n}", "", set("b", "2"), one + "dimensions: {a: &n 1, b: 2}"},
		{"anchor", one + "dimensions: {a: &n 1, b: *n}", "", set("a", "2"), "links: [é] # the ground\ndimensions: {a: 2, b: 1}\n"},
		{"merge key", one + "dimensions:\n  <<: {a: 1}\n  b: 2\n", "", set("a", "3"), one + "dimensions:\n  <<: {a: 1}\n  b: 2\n  a: 3\n"},
		{"block patch", one + "dimensions: {a: 1}\nvariants:\n  v:\n    links:\n    - e\n\n  # next\n  w: {}\n", "v", set("a", "2"),
			one + "dimensions: {a: 1}\nvariants:\n  v:\n    links:\n    - e\n    dimensions: {a: 2}\n\n  # next\n  w: {}\n"},
		{"flow patch", one + "dimensions: {a: 1, b: 1}\nvariants: {v: {name: \"}\", Dimensions: {a: 5 }}}", "v", set("a", "2", "b", "3"),
			one + "dimensions: {a: 1, b: 1}\nvariants: {v: {name: \"}\", Dimensions: {a: 2, b: 3 }}}"},
		{"bars", points + "bars:\n  a: [p, q] # short\n  b: {between: [p, q]}\n  c:\n    between: [p, q]\n    length:\n", "", set("a", "2", "b", "3", "c", "4"),
			points + "bars:\n  a: {between: [p, q], length: 2} # short\n  b: {between: [p, q], length: 3}\n  c:\n    between: [p, q]\n    length: 4\n"},
		{"bar in a patch", points + "bars: {a: [p, q]}\nvariants: {v: {}}", "v", set("a", "2"),
			points + "bars: {a: [p, q]}\nvariants: {v: {bars: {a: {length: 2}}}}"},
		{"block list", points + "bars:\n  a:\n    - p # tail\n    - q\n", "", set("a", "2"), points + "bars:\n  a: {between: [p, q], length: 2}\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := mechanism(t, c.file, c.variant, c.set...)
			got := string(must(m.YAML()))
			if got != c.want {
				t.Errorf("got:\n%s\nwant:\n%s", got, c.want)
			}
			sameModel(t, model.Of(mechanism(t, got, c.variant)), model.Of(m))
		})
	}
}

func BenchmarkWith(b *testing.B) {
	m, overrides := mechanism(b, sliderCrank, ""), set("r", "31.5")
	for b.Loop() {
		must(m.With(overrides...))
	}
}

func TestAPatchOfOneRowIsToldToGiveTheWholeLoop(t *testing.T) {
	for _, patch := range []string{"joints: {j1: {type: C}}", "loop: {j1: {type: C}}"} {
		_, err := read("loop: [{a: 1}, {a: 1}]\nvariants: {v: {"+patch+"}}", "v")
		wantError(t, err, "test.yaml:2:")
		wantError(t, err, "give the variant the whole loop")
	}
}
