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

func TestAGapOfVeryHighOrderIsSeen(t *testing.T) {
	for n := 2; n <= 7; n++ {
		a := analyze(t, fixture.Text(t, squaringChain(n)))
		if a.Status != mobility.Shaky || a.Bounds.Greatest != 0 || n <= 4 && (a.Bounds.Order == nil || *a.Bounds.Order != 1<<n) {
			t.Errorf("%d sliders: %s %q", n, a.Verdict, a.Bounds.Reasons)
		}
	}
}

// Along any walk the last loop opens by less than the tolerance, or even than round-off.
func TestAGapTooSmallToMeasureIsNoMotion(t *testing.T) {
	for _, n := range []int{8, 9, 10, 19} {
		if a := analyze(t, fixture.Text(t, squaringChain(n))); a.Status != mobility.Shaky || len(a.Doubts) > 0 {
			t.Errorf("%d sliders: %s %q", n, a.Verdict, a.Doubts)
		}
	}
}

// Between two balls the last rod can spin, so its loop is not rigid by itself. That is the
// chain's only motion.
func TestAMotionThatLeavesASingularLoopUntestedIsInDoubt(t *testing.T) {
	for _, n := range []int{12, 20} {
		text := squaringChain(n)
		for _, end := range "ab" {
			text = strings.Replace(text, fmt.Sprintf("%c%d: {type: R", end, n-1), fmt.Sprintf("%c%d: {type: S", end, n-1), 1)
		}
		if a := analyze(t, fixture.Text(t, text)); a.Mobility.Finite != 1 && len(a.Doubts) == 0 {
			t.Errorf("%d sliders: %s", n, a.Verdict)
		}
	}
}

// Three bars that are a little too long for their span go round a small circuit.
func TestASmallCircuitIsFollowed(t *testing.T) {
	for _, sag := range []float64{0.005, 0.02} {
		wantFollowed(t, fmt.Sprintf("points: {a: [0, 0], b: [1, %v], c: [2, %[1]v], d: [3, 0]}\nfixed: [a, d]\nbars: {ab: [a, b], bc: [b, c], cd: [c, d]}", sag), 1)
	}
}

// A link that is doubled adds no freedom and takes none, however small the circuit.
func TestASmallOverconstrainedCircuitIsFollowed(t *testing.T) {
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
func TestDoubleWattLinkagesLeaveACusp(t *testing.T) {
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
func TestNoJointIsLockedThatMovesOnSomeBranch(t *testing.T) {
	for _, v := range analyze(t, fixture.Case(t, "hard/flat-parallelograms-8", "")).Variables {
		if v.Role == mobility.Locked {
			t.Errorf("%s is locked", v.Name)
		}
	}
}

// This flat octahedron of Bricard's is so thin that the tolerance blurs its cone. It has one flex.
func TestNoiseAddsNoBranch(t *testing.T) {
	a := wantFollowed(t, `
points:
  p0: [2.8624371681949148, -0.4087757885465178, -0.49753435245299782]
  p1: [2.7527690305251244, -0.40311919897789233, -0.4968693962447881]
  p2: [13.867786886266673, 0.8497452142954991, 2.7937334992520402]
  p3: [-1.6090602422489408, 0.68838886904396301, 1.1229697489991881]
  p4: [-1.576673264203732, 0.66549179685616489, 1.083741474993446]
  p5: [-1.8508660005343875, 1.8310830324968217, 3.2027129996809824]
bars:
  b0: [p5, p0]
  b1: [p2, p0]
  b2: [p3, p2]
  b3: [p4, p0]
  b4: [p1, p0]
  b5: [p3, p1]
  b6: [p2, p1]
  b7: [p4, p3]
  b8: [p4, p2]
  b9: [p5, p1]
  b10: [p5, p4]
  b11: [p5, p3]
`, 1)
	if len(a.Branches) != 1 {
		t.Errorf("%d branches, want 1", len(a.Branches))
	}
}

// A strip of triangles turns about its one fixed end. Its least other singular value
// falls as 1/n², but no error in the bars makes it zero.
func TestALongTrussDoesNotBend(t *testing.T) {
	points, bars := "", ""
	for i := range 150 {
		points += fmt.Sprintf("  p%d: [%[1]d, %d]\n", i, i%2)
		for j := max(0, i-2); j < i; j++ {
			bars += fmt.Sprintf("  b%d_%d: [p%[1]d, p%[2]d]\n", j, i)
		}
	}
	a := analyze(t, fixture.Text(t, "tolerance: 1e-4\npoints:\n"+points+"fixed: [p0]\nbars:\n"+bars))
	if a.Mobility.Finite != 1 || a.Mobility.Instantaneous != 1 {
		t.Errorf("%+v", a.Mobility)
	}
}

// equations returns slides, named by the letters of a word, that only equations tie.
func equations(slides string, all ...string) string {
	links, joints, couplings := "frame", "", ""
	for _, name := range slides {
		links, joints = links+fmt.Sprintf(", on_%c", name), joints+fmt.Sprintf("  %c: {type: P, between: [frame, on_%[1]c]}\n", name)
	}
	for i, equation := range all {
		couplings += fmt.Sprintf("  tie%d: {equation: %q}\n", i, equation)
	}
	return "links: [" + links + "]\njoints:\n" + joints + "couplings:\n" + couplings
}

// The origin is an isolated solution, and a line or a circle of others passes near it.
func TestAMotionNearbyIsNotOneThroughThePose(t *testing.T) {
	for _, other := range []string{"a.x - 0.3", "a.x^2 + b.x^2 - 0.25"} {
		if a := analyze(t, fixture.Text(t, equations("abc", "c.x = 0", "c.x = (a.x^4 + b.x^4)*("+other+")"))); a.Mobility.Finite != 0 {
			t.Errorf("beside %s = 0: %s", other, a.Verdict)
		}
	}
}

// There are 64 lines on which a moves and b is still, and 64 the other way round.
func TestAVariableThatNoListedBranchMovesIsLookedFor(t *testing.T) {
	all := []string{"a.x*b.x = 0", "a.x + 2*b.x = c.x"}
	for _, name := range "fghijk" {
		all = append(all, fmt.Sprintf("%c.x^2 = c.x^2", name))
	}
	for _, v := range analyze(t, fixture.Text(t, equations("abcfghijk", all...))).Variables {
		if v.Role == mobility.Locked {
			t.Errorf("%s is locked", v.Name)
		}
	}
}

// The gap never reaches a hundred of these tolerances, and at 1e-2 not even three.
func TestAGapThatGrowsSteeplyIsGivenItsOrder(t *testing.T) {
	for _, tolerance := range []string{"1e-3", "1e-2"} {
		a := analyze(t, fixture.Text(t, "tolerance: "+tolerance+"\n"+squaringChain(3)))
		if a.Bounds.Order == nil || *a.Bounds.Order != 8 || len(a.Doubts) > 0 {
			t.Errorf("at %s: %s %q", tolerance, a.Verdict, a.Doubts)
		}
	}
}

// The parallelogram is drawn a tenth of a degree from flat, which is within the singular radius.
func TestAnExactDrawingIsNotMovedToASingularPose(t *testing.T) {
	a := analyze(t, fixture.Text(t, `
links: [frame, crank, rod, rocker]
joints:
  O: {type: R, between: [frame, crank], at: [0, 0]}
  A: {type: R, between: [crank, rod], at: [1, 0.002]}
  B: {type: R, between: [rod, rocker], at: [4, 0.002]}
  Q: {type: R, between: [frame, rocker], at: [3, 0]}`))
	if a.Mobility.Instantaneous != 1 || a.Variables[0].Value != 0 {
		t.Errorf("%s %+v", a.Verdict, a.Variables[0])
	}
}

// At c = 1/2 the solutions are the line a = b. At c = −1/2 a whole plane misses by a little.
func TestAModeThatOnlyNearlyClosesIsDoubtedBesideAnExactOne(t *testing.T) {
	a := analyze(t, fixture.Text(t, equations("abc", "c.x^2 = 0.25", "(c.x + 0.5)^3*(a.x - b.x) = 5e-8*(c.x - 0.5)")))
	if !strings.Contains(strings.Join(a.Doubts, " "), "closes exactly") {
		t.Errorf("%s %q", a.Verdict, a.Doubts)
	}
}

// A pendulum far away makes the mechanism larger, and leaves the cusp as it is.
func TestACuspIsOneInALargeMechanism(t *testing.T) {
	const text = `links: [g, la, lc, lb, ra, rc, rb, bar, pendulum]
joints:
  j1: {type: R, between: [g, la], at: [-1.5, -0.5]}
  j2: {type: R, between: [la, lc], at: [-0.5, -0.5]}
  j3: {type: R, between: [lc, lb], at: [0.5, 0.5]}
  j4: {type: R, between: [g, lb], at: [1.5, 0.5]}
  j5: {type: R, between: [g, ra], at: [4.5, -0.5]}
  j6: {type: R, between: [ra, rc], at: [3.5, -0.5]}
  j7: {type: R, between: [rc, rb], at: [2.5, 0.5]}
  j8: {type: R, between: [g, rb], at: [1.5, 0.5]}
  j9: {type: R, between: [lc, bar], at: [0, 0]}
  j10: {type: R, between: [bar, rc], at: [3, 0]}
  j11: {type: R, between: [g, pendulum], at: [0, 15]}
`
	if a := wantFollowed(t, text, 2); a.Singularity != mobility.Cusp {
		t.Errorf("the singularity is %q", a.Singularity)
	}
}

// The curves b = ±a⁶ are too close to tell apart near the origin, where they look like one shaky branch.
func TestBranchesThatTouchToAHighOrderAreTwo(t *testing.T) {
	if a := analyze(t, fixture.Text(t, equations("abc", "c.x = 0", "c.x = b.x^2 - a.x^12"))); len(a.Branches) != 2 || a.Singularity != mobility.Tangency {
		t.Errorf("%s %+v", a.Verdict, a.Branches)
	}
}

// Singular points of real curves and surfaces, whose local dimension is plain from the equation.
func TestTheDimensionOfARealSingularityIsWithinTheBounds(t *testing.T) {
	variables := strings.NewReplacer("a", "a.x", "b", "b.x", "c", "c.x")
	for dimension, surfaces := range [][]string{
		{"a^2 + b^2 + c^4", "a^4 + b^4 + c^4", "a^2 + b^4 + c^6", "(a - c^2)^2 + (b - c^3)^2 + c^8"},
		{"a^2 + b^4", "a^6 + b^6", "(b - a^2)^2 + a^10", "a^2 + b^2*c^2", "a^2 + (b^2 - c^3)^2", "a^2*b^2 + b^2*c^2 + c^2*a^2"},
		{"a^2 - b^2*c", "a^2 + b^2 - c^3", "a^2 + b^2 - c^7", "(a^2 + b^2)*c - a^3", "a^3 + b^4 + c^5", "a^2 + b^2*(b^2 - c^3)"},
	} {
		for _, surface := range surfaces {
			wantFollowed(t, equations("abcd", "d.x = 0", "d.x = "+variables.Replace(surface)), dimension)
		}
	}
}
