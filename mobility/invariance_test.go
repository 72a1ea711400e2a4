package mobility_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/testkit"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/internal/fixture"
)

// disguise is a way to write the same mechanism differently.
type disguise struct {
	moveFrames, shuffle bool
	scale               float64
	// digits rounds every number, as a CAD export would. The whole is then also
	// turned, so that no number is round.
	digits int
}

// rewrite returns a model as YAML of links, features and joints, in disguise.
func rewrite(m *model.Model, d disguise, rng *rand.Rand) string {
	number := func(x float64) string { return fmt.Sprintf("%.*g", d.digits, x) }
	vector := func(v r3.Vec) string { return "[" + number(v.X) + ", " + number(v.Y) + ", " + number(v.Z) + "]" }
	random := func(size float64) r3.Vec {
		return r3.Scale(size, r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()})
	}
	common := geometry.Rotation(random(1))
	frames := make([]geometry.Pose, len(m.Links))
	var links, rest []string
	for i, link := range m.Links {
		if frames[i] = geometry.Identity(); d.moveFrames {
			frames[i] = geometry.Translation(random(3 * m.Size())).Mul(geometry.Rotation(random(2)))
		} else if d.digits < 17 {
			frames[i] = common
		}
		var features []string
		for k, f := range link.Features {
			if frame := frames[i].Mul(f.Frame); !f.Implicit {
				features = append(features, fmt.Sprintf("f%d: {at: %s, axis: %s, ref: %s}", k, vector(r3.Scale(d.scale, frame.Origin)), vector(frame.X), vector(frame.Y)))
			}
		}
		links = append(links, fmt.Sprintf("  %s: {%s}\n", link.Name, strings.Join(features, ", ")))
	}
	feature := func(r model.Ref) string { return fmt.Sprintf("%s.f%d", m.Links[r.Link].Name, r.Feature) }
	for _, j := range m.Joints {
		value := ""
		if j.Type == joints.H || j.Type == joints.Y {
			value = ", pitch: " + number(j.Value*d.scale)
		}
		rest = append(rest, fmt.Sprintf("  %s: {type: %s, between: [%s, %s]%s}\n", j.Name, j.Type, feature(j.A), feature(j.B), value))
	}
	if d.shuffle {
		rng.Shuffle(len(links), func(i, j int) { links[i], links[j] = links[j], links[i] })
		rng.Shuffle(len(rest), func(i, j int) { rest[i], rest[j] = rest[j], rest[i] })
	}
	text := fmt.Sprintf("units: {angle: rad}\nground: %s\nlinks:\n%sjoints:\n%s", m.Links[m.Ground].Name, strings.Join(links, ""), strings.Join(rest, ""))
	text += "couplings:\n"
	for _, r := range m.Relations {
		text += fmt.Sprintf("  %s: {follower: %s, leader: %s, ratio: %s}\n", r.Name,
			m.Variables[r.Terms[0].Variable].Name, m.Variables[r.Terms[1].Variable].Name, number(-r.Terms[1].Weight))
	}
	var hints []string
	for _, s := range m.Start.Values {
		hints = append(hints, m.Variables[s.Variable].Name+": "+number(s.Value))
	}
	for _, p := range m.Start.Positions {
		hints = append(hints, feature(p.Feature)+": "+vector(r3.Scale(d.scale, frames[m.Ground].Apply(p.At))))
	}
	return text + "start: {" + strings.Join(hints, ", ") + "}\n"
}

// essence returns what must not depend on how a mechanism is written.
func essence(a *mobility.Analysis) string {
	var lines []string
	for _, l := range a.Links {
		lines = append(lines, fmt.Sprint(l))
	}
	for _, j := range a.Joints {
		lines = append(lines, fmt.Sprint(j.Name, " acts as ", j.Dof, j.ActsAs))
	}
	slices.Sort(lines)
	return fmt.Sprintf("%s %+v\n%s", a.Status, a.Mobility, strings.Join(lines, "\n"))
}

func TestTheVerdictDoesNotDependOnHowTheMechanismIsWritten(t *testing.T) {
	test := func(t *testing.T, original *mechanisms.Mechanism) {
		if model.Of(original).Form.Bars() {
			t.Skip("a framework has no frames to disguise")
		}
		want := essence(analyze(t, original))
		rng := rand.New(rand.NewPCG(2, 3))
		for _, d := range []disguise{
			{moveFrames: true, scale: 1, digits: 17}, {scale: 1e-3, digits: 17}, {scale: 1e3, digits: 17},
			{shuffle: true, scale: 1, digits: 17}, {true, true, 1e3, 17}, {scale: 1, digits: 7}, {shuffle: true, scale: 0.37, digits: 7},
		} {
			text := rewrite(model.Of(original), d, rng)
			if got := essence(analyze(t, fixture.Text(t, text))); got != want {
				t.Fatalf("%+v changes the verdict to\n%s\nfrom\n%s\nin\n%s", d, got, want, text)
			}
		}
	}
	fixture.EachInFiles(t, filepath.Join(testkit.Cases(), "*.yaml"), test)
	for _, name := range []string{"balls-on-axes", "three-branches", "double-kite", "folded-deltoid", "legs", "shaky-passenger", "geared-down", "screw-jack", "adjusting-screw"} {
		fixture.EachInFiles(t, "testdata/hard/"+name+".yaml", test)
	}
}
