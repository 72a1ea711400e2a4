package motion_test

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"linkwise/internal/model"
	"linkwise/internal/testkit"
	"linkwise/mobility/internal/fixture"
)

// framework returns the row of rockers as the least that SolveSpace needs: two
// coordinates and two lengths a loop.
func framework(m *model.Model) string {
	var points, bars []string
	add := func(j model.Joint, moves int) int {
		at := m.Frame(j.A).Origin
		points = append(points, fmt.Sprint(at.X, at.Y, moves))
		return len(points) - 1
	}
	add(m.Joints[0], 0)
	tip := add(m.Joints[1], 0)
	for i := 2; i < len(m.Joints); i += 3 {
		pivot, top := add(m.Joints[i+1], 0), add(m.Joints[i], 1)
		bars, tip = append(bars, fmt.Sprint(tip, top), fmt.Sprint(pivot, top)), top
	}
	return fmt.Sprintln(len(points), len(bars), 360, strings.Join(points, " "), strings.Join(bars, " "))
}

// The peer for BenchmarkRows. It needs a C compiler and SolveSpace's library.
func BenchmarkSolveSpace(b *testing.B) {
	program := filepath.Join(b.TempDir(), "solvespace")
	if out, err := exec.Command("cc", "-O2", "testdata/solvespace.c", "-lslvs", "-lm", "-o", program).CombinedOutput(); err != nil {
		b.Skipf("install a C compiler and libslvs (Debian's libslvs1-dev): %v\n%s", err, out)
	}
	for _, loops := range []int{1, 10, 100} {
		b.Run(fmt.Sprint(loops, "-loops"), func(b *testing.B) {
			m, top := fixture.Text(b, testkit.Rockers(loops)), fmt.Sprintf("rocker%d.B%[1]d", loops)
			options := over("", 0, 180, 1)
			options.Traces = []string{top}
			ours := sweep(b, m, options).column[top+".x"][1]
			var total float64
			for b.Loop() {
				run := exec.Command(program)
				run.Stdin = strings.NewReader(framework(model.Of(m)))
				out, err := run.Output()
				var microseconds, theirs float64
				if fmt.Sscan(string(out), &microseconds, &theirs); err != nil || math.Abs(theirs-ours) > 1e-4 {
					b.Fatalf("half a turn takes the last rocker to %v, but SolveSpace says %q (%v)", ours, out, err)
				}
				total += microseconds
			}
			b.ReportMetric(total/float64(b.N), "µs/pose")
		})
	}
}
