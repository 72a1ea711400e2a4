package network

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg/recorder"

	"linkwise/report/internal/ink"
)

func TestParallelEdgesAreApartAndNamed(t *testing.T) {
	g := New([]Node{{Name: "world"}, {Name: "brick"}}, []Edge{{"a", 0, 1}, {"b", 1, 0}, {"c", 0, 1}})
	var canvas recorder.Canvas
	height, _ := g.Height(400)
	g.Draw(ink.Canvas{On: &canvas}, r2.NewBox(0, 0, 400, height))
	heights := map[string]float64{}
	for _, action := range canvas.Actions {
		if text, ok := action.(*recorder.FillString); ok {
			heights[text.String] = text.Point.Y.Points()
		}
	}
	if len(heights) != 5 || math.Abs(heights["a"]-heights["b"]) < 15 || math.Abs(heights["b"]-heights["c"]) < 15 {
		t.Errorf("the names are at heights %v", heights)
	}
}
