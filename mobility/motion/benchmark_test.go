package motion_test

import (
	"fmt"
	"testing"

	"linkwise/internal/testkit"
	"linkwise/mechanisms"
	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/motion"
)

// perPose times the solving of a turn's 361 rows, with every variable read off.
func perPose(b *testing.B, name string, m *mechanisms.Mechanism, options motion.Options) {
	b.Run(name, func(b *testing.B) {
		moved, err := trySweep(m, options)
		if err != nil {
			b.Fatal(err)
		}
		for b.Loop() {
			if err := moved.Rows(b.Context(), func([]float64) error { return nil }); err != nil {
				b.Fatal(err)
			}
		}
		b.ReportMetric(float64(b.Elapsed().Nanoseconds())/1e3/float64(b.N*moved.RowCount), "µs/pose")
	})
}

func BenchmarkRows(b *testing.B) {
	for _, loops := range []int{1, 10, 100} {
		m := fixture.Text(b, testkit.Rockers(loops))
		perPose(b, fmt.Sprint("general/", loops, "-loops"), m, motion.Options{NoPlan: true})
		perPose(b, fmt.Sprint("planned/", loops, "-loops"), m, motion.Options{})
	}
	perPose(b, "bennett", fixture.Case(b, "bennett", ""), motion.Options{})
	perPose(b, "bricard", fixture.Case(b, "bricard-trihedral", ""), motion.Options{})
}

// The whole job: the analysis, the path, the summary and the rows.
func BenchmarkSweep(b *testing.B) {
	for _, name := range []string{"crank-rocker", "bennett", "jansen"} {
		m := fixture.Case(b, name, "")
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				sweep(b, m, motion.Options{})
			}
		})
	}
}
