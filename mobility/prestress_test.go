package mobility_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/mobility/internal/fixture"
)

// framework returns the text of some points, and of bars between the pairs that are joined.
func framework(points []r3.Vec, joined func(a, b int) bool) string {
	text, bars := "points:\n", "bars:\n"
	for b, p := range points {
		text += fmt.Sprintf("  p%d: [%v, %v, %v]\n", b, p.X, p.Y, p.Z)
		for a := range b {
			if joined(a, b) {
				bars += fmt.Sprintf("  b%d_%d: [p%[1]d, p%[2]d]\n", a, b)
			}
		}
	}
	return text + bars
}

func wantPrestressStable(t *testing.T, text string) {
	t.Helper()
	if a := analyze(t, fixture.Text(t, text)); a.Bounds.Greatest != 0 || len(a.Doubts) > 0 || a.Mobility.Instantaneous == 0 {
		t.Errorf("%s %q in\n%s", a.Verdict, a.Doubts, text)
	}
}

// One bar is as long as all the others together, however unequal they are.
func TestATautChainIsShownToBeRigid(t *testing.T) {
	for seed, n := range []int{6, 9, 15, 25} {
		d, points := draw(uint64(seed), 17), []r3.Vec{{}}
		for len(points) < n {
			points = append(points, r3.Vec{X: points[len(points)-1].X + math.Pow(10, d.between(-1.5, 0))})
		}
		wantPrestressStable(t, framework(points, func(a, b int) bool { return b == a+1 || b-a == n-1 }))
	}
}

// A prism whose top is turned by π/2 + π/n is a super stable tensegrity (Connelly and Terrell 1995).
func TestATensegrityPrismIsShownToBeRigid(t *testing.T) {
	for _, n := range []int{3, 12, 20} {
		points := make([]r3.Vec, 2*n)
		for i := range n {
			angle := 2 * math.Pi * float64(i) / float64(n)
			low, high := cmplx.Rect(10, angle), cmplx.Rect(7, angle+math.Pi/2+math.Pi/float64(n))
			points[i], points[n+i] = r3.Vec{X: real(low), Y: imag(low)}, r3.Vec{X: real(high), Y: imag(high), Z: 15}
		}
		wantPrestressStable(t, framework(points, func(a, b int) bool {
			if a < n && b >= n {
				return a == b-n || a == (b+1)%n
			}
			return b == a+1 || b-a == n-1
		}))
	}
}

// Two thin triangles on three equal and parallel bars translate. Rounding leaves a
// definite stress, whose form is over ten times the tolerance.
func TestAStressThatRoundingMadeDefiniteStopsNothing(t *testing.T) {
	wantFollowed(t, `
points:
  p0: [-0.188611, 0.104646]
  p1: [-0.713095, 0.405317]
  p2: [-0.076223, 0.041621]
  p3: [-0.909989, 0.516709]
  p4: [-1.434473, 0.817379]
  p5: [-0.797600, 0.453684]
bars: {a: [p0, p1], b: [p1, p2], c: [p0, p2], d: [p3, p4], e: [p4, p5], f: [p3, p5], g: [p0, p3], h: [p1, p4], i: [p2, p5]}
`, 1)
}

// A platform and its base are similar, and inscribed in circles. While they are parallel the
// platform has Borel and Bricard's motion, of one freedom. It is a flat framework, so a tilt
// strains it only at fourth order; and one bar is short, so that steps are too.
func TestATiltThatStrainsAtFourthOrderIsNoFreedom(t *testing.T) {
	points := make([]r3.Vec, 12)
	for i, angle := range []float64{3.294, 2.388, 4.592, 4.667, 5.631, 2.946} {
		low := cmplx.Rect(9, angle)
		high := low*complex(0.48, 0.36) + complex(1, 2)
		points[i], points[6+i] = r3.Vec{X: real(low), Y: imag(low)}, r3.Vec{X: real(high), Y: imag(high), Z: 12}
	}
	text := framework(points, func(a, b int) bool { return a >= 6 || b == a+6 }) + "fixed: [p0, p1, p2, p3, p4, p5]"
	for _, link := range wantFollowed(t, text, 1).Links {
		if slices.Contains([]string{"p0", "p1", "p2", "p3", "p4", "p5"}, link.Name) && link.Doubt != "" {
			t.Errorf("a fixed point is %+v", link)
		}
	}
}

// Rods on ball joints, pulled straight by one as long as them all, can only spin.
func TestATautChainOfRodsOnlySpins(t *testing.T) {
	const rods = 16
	d, at, links, joints := draw(1, 17), 0.0, "links:\n", "joints:\n"
	for i := range rods + 1 {
		at += math.Pow(10, d.between(-1.5, 0))
		links += fmt.Sprintf("  - l%d\n", i)
		joints += fmt.Sprintf("  j%d: {type: S, between: [l%[1]d, l%d], at: [%v, 0, 0]}\n", i, (i+1)%(rods+1), at)
	}
	a := wantFollowed(t, links+joints, rods)
	if a.Bounds.Greatest != rods || len(a.Branches) != 1 || slices.ContainsFunc(a.Notes, func(note string) bool { return strings.Contains(note, "list of branches") }) {
		t.Errorf("%+v, with %d branches and the notes %q", a.Bounds, len(a.Branches), a.Notes)
	}
}
