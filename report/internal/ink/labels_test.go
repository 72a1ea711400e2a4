package ink

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg/recorder"
	"pgregory.net/rapid"
)

func TestLabelsCoverNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		box := r2.NewBox(10, 20, 310, 220)
		somewhere := func() r2.Vec {
			return At(rapid.Float64Range(10, 310).Draw(t, "x"), rapid.Float64Range(20, 220).Draw(t, "y"))
		}
		space, line := NewSpace(box), []r2.Vec{somewhere(), somewhere()}
		space.TakeLine(2, line...)
		var placed []r2.Box
		for i := range 25 {
			label := Label{Text: rapid.StringMatching(`[a-z]{1,40}`).Draw(t, "text"), Style: NewStyle(8, Black), Near: []r2.Vec{somewhere()}}
			b, ok := space.Place(Canvas{&recorder.Canvas{}}, label)
			if !ok && i == 0 && len(label.Text) < 5 {
				t.Fatal("no room for one short label")
			} else if !ok {
				continue
			}
			if !box.Contains(b.Min) || !box.Contains(b.Max) {
				t.Fatalf("%v leaves the box", b)
			}
			for k := 0.0; k <= 1; k += 0.002 {
				if b.Contains(Between(line[0], line[1], k)) {
					t.Fatalf("%v covers the line", b)
				}
			}
			for _, other := range placed {
				if b.Min.X < other.Max.X && other.Min.X < b.Max.X && b.Min.Y < other.Max.Y && other.Min.Y < b.Max.Y {
					t.Fatalf("%v overlaps %v", b, other)
				}
			}
			placed = append(placed, b)
		}
	})
}
