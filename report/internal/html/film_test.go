package html

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/catalog"
	"linkwise/internal/model"
	"linkwise/internal/testkit"
	"linkwise/joints/geometry"
	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/motion"
	"linkwise/report/internal/document"
	"linkwise/report/internal/drawing"
)

func animationOf(t *testing.T, name string) document.Animation {
	file, err := mechanisms.Load(filepath.Join(testkit.Cases(), name+".yaml"))
	if entry, ok := strings.CutPrefix(name, "catalog:"); ok {
		file, err = catalog.Load(entry)
	}
	if err != nil {
		t.Fatal(err)
	}
	mechanism, err := file.Mechanism("")
	if err != nil {
		t.Fatal(err)
	}
	analysis, err := mobility.Analyze(t.Context(), mechanism)
	if err != nil {
		t.Fatal(err)
	}
	moved, err := motion.Sweep(t.Context(), analysis, motion.Options{})
	if err != nil {
		t.Fatal(err)
	}
	samples, err := moved.Samples(t.Context(), 13)
	if err != nil {
		t.Fatal(err)
	}
	m := model.Of(analysis.Mechanism)
	var a document.Animation
	var all []drawing.Poses
	for _, sample := range samples {
		poses := drawing.Poses{Values: model.ValuesOf(sample)}
		for _, link := range m.Links {
			poses.Links = append(poses.Links, sample.Poses[link.Name])
		}
		all, a.Frames = append(all, poses), append(a.Frames, document.Frame{Poses: poses})
	}
	a.Sketch = drawing.New(m, all...)
	return a
}

// Read as the script reads it, a film has every solid where the solver put it,
// though it keeps most of them only once.
func TestFilmsGiveBackEveryPose(t *testing.T) {
	vector := func(n []int) r3.Vec { return r3.Vec{X: float64(n[0]), Y: float64(n[1]), Z: float64(n[2])} }
	for _, name := range []string{"bennett", "jansen", "stewart", "oldham", "cardan", "catalog:disc-cam", "catalog:curved-slot"} {
		a := animationOf(t, name)
		f, err := shoot(t.Context(), a)
		if err != nil {
			t.Fatal(err)
		}
		first := a.Sketch.Solids(a.Frames[0].Poses, false)
		if len(f.Solids) > 2*len(first) {
			t.Errorf("%s: the film keeps %d solids to show %d", name, len(f.Solids), len(first))
		}
		var worst float64
		for i, frame := range f.Frames {
			wanted := a.Sketch.Solids(a.Frames[i].Poses, false)
			for run := range slices.Chunk(frame.Runs, 2) {
				for _, text := range f.Solids[run[0]:][:run[1]] {
					var s solid
					if err := json.Unmarshal(text, &s); err != nil {
						t.Fatal(err)
					}
					for k, p := range wanted[0].Points {
						move := frame.Moves[6*s.Points[4*k]:]
						turned := geometry.Rotation(r3.Scale(1/partsOfRadian, vector(move))).Apply(vector(s.Points[4*k+1:]))
						got := r3.Add(first[0].Points[0].At, r3.Scale(float64(f.Grain), r3.Add(turned, vector(move[3:]))))
						worst = max(worst, r3.Norm(r3.Sub(got, p.At))/a.Sketch.Unit())
					}
					wanted = wanted[1:]
				}
			}
			if len(wanted) > 0 {
				t.Errorf("%s: frame %d lacks %d solids", name, i, len(wanted))
			}
		}
		if worst > 0.01 {
			t.Errorf("%s: a point is out by %.3g of a symbol", name, worst)
		}
	}
}
