package plan

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/testkit"
	"linkwise/mechanisms"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/fixture"
)

// drawn returns the plan of a mechanism that is closed as drawn, driven by its
// first variable and with its branches chosen, and that pose.
func drawn(t testing.TB, mechanism *mechanisms.Mechanism) (*Plan, []float64) {
	g := closure.NewGraph(model.Of(mechanism))
	q, _ := g.Drawn()
	p, s := New(t.Context(), g, q, []int{0}, nil), g.NewState()
	if s.Set(q); !p.Complete || !p.Choose(s) {
		t.Fatalf("no plan: %+v", p.Steps)
	}
	return p, q
}

// A slider-crank's piston is at r·cos + √(l² − r²·sin²), however far the crank jumps.
func TestAClosedFormNeedsNoGuess(t *testing.T) {
	m := fixture.Case(t, "slider-crank", "")
	p, q := drawn(t, m)
	piston := p.Mark(model.Of(m).Joints[2].B)
	for _, q[0] = range []float64{3, -1, 5, 0.2} {
		sin, cos := math.Sincos(q[0])
		if want := 30*cos + math.Sqrt(8100-900*sin*sin); !p.Place(q) || math.Abs(p.Point(&piston).X-want) > 1e-12 {
			t.Errorf("at %v the piston is at %v, want %v", q[0], p.Point(&piston), want)
		}
	}
}

func TestAPlanSaysWhereItsLociMiss(t *testing.T) {
	p, q := drawn(t, fixture.Text(t, `
links: [frame, crank, rod, piston]
joints:
  main: {type: R, between: [frame, crank], at: [0, 0]}
  big_end: {type: R, between: [crank, rod], at: [30, 0]}
  pin: {type: R, between: [rod, piston], at: [50, 0]}
  bore: {type: P, between: [frame, piston], at: [50, 0], axis: x}
`))
	if q[0] = math.Pi / 2; p.Place(q) {
		t.Error("a rod of 20 cannot reach the bore from a crank of 30 that stands upright")
	}
}

func TestAChainOfTriadsIsOneBlockEach(t *testing.T) {
	links, joints, from := "frame, crank", "  O: {type: R, between: [frame, crank], at: [0, 0]}\n", "crank"
	for i := range 30 {
		links += fmt.Sprintf(", rod%d, plate%[1]d, left%[1]d, right%[1]d", i)
		for k, j := range []struct {
			a, b string
			x, y int
		}{{from, "rod#", 10, 0}, {"rod#", "plate#", 80, 40}, {"plate#", "left#", 95, 70}, {"plate#", "right#", 135, 55}, {"frame", "left#", 85, -5}, {"frame", "right#", 135, -10}} {
			name := func(link string) string { return strings.ReplaceAll(link, "#", fmt.Sprint(i)) }
			joints += fmt.Sprintf("  j%d_%d: {type: R, between: [%s, %s], at: [%d, %d]}\n", i, k, name(j.a), name(j.b), j.x+150*i, j.y)
		}
		from = fmt.Sprint("right", i)
	}
	p, _ := drawn(t, fixture.Text(t, "links: ["+links+"]\njoints:\n"+joints))
	if blocks := p.Steps[1:]; len(blocks) != 30 || slices.ContainsFunc(blocks, func(s Step) bool { return s.Kind != Newton || len(s.Links) != 4 }) {
		t.Errorf("%+v", p.Steps)
	}
}

func TestReplayDoesNotAllocate(t *testing.T) {
	for _, name := range []string{"rssr", "stephenson-triad", "slider-crank", "gear-pair"} {
		p, q := drawn(t, fixture.Case(t, name, ""))
		if n := testing.AllocsPerRun(10, func() {
			if q[0] += 0.001; !p.Place(q) {
				t.Error("no pose")
			}
			p.Read()
		}); n > 0 {
			t.Errorf("%s: %v allocations a pose", name, n)
		}
	}
}

var sink r3.Vec

// A planned pose of the row of rockers, with the position of every moving joint.
func BenchmarkPlannedPose(b *testing.B) {
	for _, loops := range []int{1, 10, 100, 1000} {
		b.Run(fmt.Sprint(loops, "-loops"), func(b *testing.B) {
			mechanism := fixture.Text(b, testkit.Rockers(loops))
			p, q := drawn(b, mechanism)
			var marks []Mark
			for _, j := range model.Of(mechanism).Joints {
				if j.A.Link != 0 {
					marks = append(marks, p.Mark(j.A))
				}
			}
			points := make([]r3.Vec, len(marks))
			for b.Loop() {
				if q[0] += math.Pi / 180; q[0] > math.Pi {
					q[0] -= 2 * math.Pi
				}
				if !p.Place(q) {
					b.Fatal("no pose")
				}
				for i := range marks {
					points[i] = p.Point(&marks[i])
				}
			}
			sink = points[0]
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*loops), "ns/loop")
		})
	}
}
