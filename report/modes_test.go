package report_test

import (
	"math"
	"strings"
	"testing"

	"linkwise/mobility"
	"linkwise/mobility/exact"
	"linkwise/report"
)

func TestPastedStartBlocksGiveTheirModes(t *testing.T) {
	const yaml = `
links: [frame, crank, rod, rocker]
joints:
  "first joint": {type: R, between: [frame, crank], at: [0, 0, 0]}
  foot: {type: S, between: [crank, rod], at: [20, 0, 0]}
  head: {type: S, between: [rod, rocker], at: [90, 10, 40]}
  pivot: {type: R, between: [frame, rocker], at: [95, 10, -5], axis: y}
`
	analyze := func(text string) *mobility.Analysis {
		a, err := mobility.Analyze(t.Context(), described(text))
		if err != nil {
			t.Fatal(err)
		}
		return a
	}
	found, err := exact.Modes(t.Context(), analyze(yaml), []exact.Hold{{Variable: "first joint", Value: "50"}}, exact.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	if err := report.WriteStarts(&text, found); err != nil {
		t.Fatal(err)
	}
	blocks := strings.Split(text.String(), "\n\n")
	if len(blocks) != 2 {
		t.Fatalf("a circle meets a sphere twice, but the blocks are\n%s", &text)
	}
	for i, block := range blocks {
		for k, v := range analyze(yaml + block).Variables {
			if want := found.Modes[i].Variables[k].Value; math.Abs(v.Value-want) > 1e-5 {
				t.Errorf("in mode %d, %s starts at %v, not %v", i+1, v.Name, v.Value, want)
			}
		}
	}
}
