package compare

import (
	"context"
	"fmt"
	"strconv"
	"testing"

	"linkwise/internal/run/parallel"
	"linkwise/mechanisms"
	"linkwise/mobility/internal/fixture"
)

// BenchmarkThousandFourBars builds, analyses, sweeps and compares 1,000
// crank-rockers, and solves the 361 rows of each.
func BenchmarkThousandFourBars(b *testing.B) {
	base := fixture.Case(b, "crank-rocker", "base")
	for b.Loop() {
		candidates := make([]Candidate, 1000)
		for i := range candidates {
			c := &candidates[i]
			c.Name = strconv.Itoa(i)
			c.Mechanism, c.Err = base.With(mechanisms.Override{Name: "crank", Value: fmt.Sprint(10 + 0.049*float64(i))})
		}
		c, err := Compare(b.Context(), candidates, Options{})
		if err != nil {
			b.Fatal(err)
		}
		count := func(ctx context.Context, i int) (rows int, err error) {
			err = c.Variants[i].Motion.Rows(ctx, func([]float64) error { rows++; return nil })
			return rows, err
		}
		check := func(i, rows int) error {
			if rows != 361 {
				return fmt.Errorf("variant %d has %d rows", i, rows)
			}
			return nil
		}
		if err := parallel.InOrder(b.Context(), "Solving", len(candidates), count, check); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkVaryThousand is a study of as many crank-rockers, which needs no rows.
func BenchmarkVaryThousand(b *testing.B) {
	base := fixture.Case(b, "crank-rocker", "base")
	for b.Loop() {
		study, err := Vary(b.Context(), base, []Axis{{Name: "crank", From: 10, To: 59, Count: 1000}}, Options{})
		if err != nil || len(study.Points) != 1000 {
			b.Fatalf("the study is incomplete: %v", err)
		}
	}
}
