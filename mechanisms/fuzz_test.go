package mechanisms_test

// Whatever the bytes, the loader gives a sound model or errors with remedies.

import (
	"errors"
	"maps"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/curve"
	"linkwise/mechanisms"
)

func FuzzLoader(f *testing.F) {
	for _, seed := range append(slices.Concat(slices.Sorted(maps.Keys(refusals)), slices.Sorted(maps.Keys(quantityRefusals)), slices.Sorted(maps.Keys(curveRefusals))),
		changingKinds, touching("curve: {r: k + cos(2 * t)}", "radius: {free: k}", "type: tangent, side: outside")+"dimensions: {k: 9}",
		everyQuantity, everyQuantity+"variants: {v: {joints: {big: null}, couplings: null, measures: {stroke: null}}}", sliderCrank, screwJack, triangle,
		pair("type: angle, axis: [1, 2, 3], axis2: x"), pair("type: point-line-distance, at2: [1, 2]"),
		"dimensions:\n  <<: &d {a: &n 1}\n  b: *n # b\nloop:\n- {a: a}\n- type: H\n  pitch: b\nvariants:\n  v:\n    dimensions: *d\n",
		"points: {p: [0, 0, 0], q: [1, 0, 0], r: [0, 1, 1]}\nbars:\n  a:\n  - p\n  - q\n  b: [q, r]\nvariants: {v: {bars: {a: [p, r]}}}",
	) {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := mechanisms.Parse("test.yaml", data)
		if err != nil {
			checkErrors(t, err)
			return
		}
		for _, variant := range file.Variants() {
			m, err := file.Mechanism(variant)
			if err != nil {
				checkErrors(t, err)
				continue
			}
			checkModel(t, model.Of(m))
			checkRewriting(t, m)
		}
	})
}

func checkErrors(t *testing.T, err error) {
	var list mechanisms.Errors
	if !errors.As(err, &list) || len(list) == 0 {
		t.Fatalf("got %#v", err)
	}
	for _, e := range list {
		if e.Problem == "" || e.Remedy == "" {
			t.Errorf("incomplete error: %v", e)
		}
	}
}

func checkModel(t *testing.T, m *model.Model) {
	for _, link := range m.Links {
		for _, feature := range link.Features {
			frame := link.Drawn.Mul(feature.Frame)
			if volume := r3.Dot(r3.Cross(frame.X, frame.Y), frame.Z); !(math.Abs(volume-1) < 1e-6 && r3.Norm(frame.Origin) < 1e20) {
				t.Errorf("%s.%s has the frame %v", link.Name, feature.Name, frame)
			}
		}
	}
	for _, j := range m.Joints {
		if j.A.Link == j.B.Link || m.FeatureName(j.A) == "" || m.FeatureName(j.B) == "" || j.Freedoms != len(j.Pair.Variables()) {
			t.Errorf("unsound joint: %+v", j)
		}
	}
	for i, v := range m.Variables {
		if found, err := m.FindVariable(v.Name); !v.Hidden && (err != nil || found != i) {
			t.Errorf("%q is found as %d, %v; want %d", v.Name, found, err, i)
		}
	}
}

// checkRewriting overrides each dimension, and reads the written file back.
func checkRewriting(t *testing.T, m *mechanisms.Mechanism) {
	for _, d := range model.Of(m).Dimensions {
		changed, err := m.With(mechanisms.Override{Name: d.Name, Value: "1.25"})
		if err != nil {
			checkErrors(t, err)
			continue
		}
		text, err := changed.YAML()
		if err != nil {
			t.Fatal(err)
		}
		again := mechanism(t, string(text), m.Variant())
		if !hasProfile(model.Of(changed)) {
			sameModel(t, model.Of(again), model.Of(changed))
		} else if !reflect.DeepEqual(again.Links(), changed.Links()) || !reflect.DeepEqual(again.Joints(), changed.Joints()) {
			t.Errorf("the curves differ in\n%s", text)
		}
	}
}

// hasProfile reports whether a model holds a curve's law, which as a function equals no other.
func hasProfile(m *model.Model) bool {
	return slices.ContainsFunc(m.Links, func(l model.Link) bool {
		return slices.ContainsFunc(l.Features, func(f model.Feature) bool { return f.Curve != nil && f.Curve.Kind == curve.Profile })
	})
}
