package mobility_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"linkwise/mobility"
	"linkwise/mobility/internal/fixture"
)

// Mechanisms on which one rule of the search decides the verdict.

// squaringChain has sliders that each move by 1 − √(1 − x²) of the one before. The
// last rod is pinned, so a loop opens at the order 2ⁿ.
func squaringChain(n int) string {
	links, joints, at := "frame", "", [2]int{}
	for i := range n {
		next, from := fmt.Sprint("s", i+1), at
		if at[1-i%2]++; i == n-1 {
			next = "frame"
		}
		links += fmt.Sprintf(", s%d, r%[1]d", i)
		joints += fmt.Sprintf("  p%d: {type: P, between: [frame, s%[1]d], at: [%d, %d], axis: %c}\n", i, from[0], from[1], "xy"[i%2]) +
			fmt.Sprintf("  a%d: {type: R, between: [s%[1]d, r%[1]d], at: [%d, %d]}\n", i, from[0], from[1]) +
			fmt.Sprintf("  b%d: {type: R, between: [r%[1]d, %s], at: [%d, %d]}\n", i, next, at[0], at[1])
	}
	return "links: [" + links + "]\njoints:\n" + joints
}

func TestGuardAgainstAGapOfVeryHighOrder(t *testing.T) {
	for n := 2; n <= 7; n++ {
		a := analyze(t, fixture.Text(t, squaringChain(n)))
		if a.Status != mobility.Shaky || a.Bounds.Greatest != 0 || n <= 4 && (a.Bounds.Order == nil || *a.Bounds.Order != 1<<n) {
			t.Errorf("%d sliders: %s %q", n, a.Verdict, a.Bounds.Reasons)
		}
	}
	// Beyond that the bounds may differ, but no motion is claimed without a doubt.
	for n := 8; n <= 9; n++ {
		if a := analyze(t, fixture.Text(t, squaringChain(n))); a.Mobility.Finite != 0 && len(a.Doubts) == 0 {
			t.Errorf("%d sliders: %s", n, a.Verdict)
		}
	}
}

// Three bars that are a little too long for their span go round a small circuit.
func TestGuardForASmallCircuit(t *testing.T) {
	for _, sag := range []float64{0.005, 0.02} {
		wantFollowed(t, fmt.Sprintf("points: {a: [0, 0], b: [1, %v], c: [2, %[1]v], d: [3, 0]}\nfixed: [a, d]\nbars: {ab: [a, b], bc: [b, c], cd: [c, d]}", sag), 1)
	}
}

// A hinge that is doubled adds no freedom and takes none, however small the circuit.
func TestGuardForASmallCircuitThatTheRankDoesNotGuarantee(t *testing.T) {
	for _, sag := range []float64{0.005, 0.02} {
		wantFollowed(t, fmt.Sprintf(`
links: [frame, left, middle, right, twin]
joints:
  A: {type: R, between: [frame, left], at: [0, 0]}
  B: {type: R, between: [left, middle], at: [1, %v]}
  C: {type: R, between: [middle, right], at: [2, %[1]v]}
  D: {type: R, between: [right, frame], at: [3, 0]}
  E: {type: R, between: [middle, twin], at: [2, %[1]v]}
  F: {type: R, between: [twin, frame], at: [3, 0]}
`, sag), 1)
	}
}

// The cusp of Connelly and Servatius, with other proportions.
func TestGuardForCusps(t *testing.T) {
	for seed := range uint64(4) {
		d, joints := draw(seed, 17), ""
		arm, tip, span := complex(d.between(0.7, 1.5), 0), complex(d.between(0.3, 0.7), d.between(0.3, 0.7)), d.between(2, 4)
		for side, name := range []string{"l", "r"} {
			for i, p := range []complex128{-tip - arm, -tip, tip, tip + arm, 0} {
				p = complex(math.Abs(float64(side)*span)+float64(1-2*side)*real(p), imag(p))
				pair := strings.ReplaceAll([]string{"frame, #a", "#a, #c", "#c, #b", "#b, frame", "#c, bar"}[i], "#", name)
				joints += fmt.Sprintf("  %s%d: {type: R, between: [%s], at: %s}\n", name, i, pair, d.point(p))
			}
		}
		if a := wantFollowed(t, "links: [frame, la, lb, lc, ra, rb, rc, bar]\njoints:\n"+joints, 1); a.Singularity != mobility.Cusp {
			t.Errorf("seed %d gives a %s", seed, a.Singularity)
		}
	}
}

// Each of these cranks moves on some branch, though there are too many to list.
func TestGuardThatNoMovingJointIsLocked(t *testing.T) {
	for _, v := range analyze(t, fixture.Case(t, "hard/flat-parallelograms-8", "")).Variables {
		if v.Role == mobility.Locked {
			t.Errorf("%s is locked", v.Name)
		}
	}
}
