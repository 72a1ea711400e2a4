package groebner

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"testing"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

func TestBudgetsStopAHopelessSystem(t *testing.T) {
	const units = 2e7
	for _, order := range orders {
		ideal := cyclic(order, 10)
		budget := work.NewBudget(units, 0)
		if _, err := Compute(t.Context(), budget, ideal); !errors.Is(err, work.ErrWork) || budget.Used() > 1.1*units {
			t.Errorf("got %v after %d units; want to stop at %g", err, budget.Used(), units)
		}
		if _, err := Compute(t.Context(), work.NewBudget(0, 1<<20), ideal); !errors.Is(err, work.ErrMemory) {
			t.Errorf("got %v, want the memory to run out", err)
		} else if want := "the memory budget ran out while computing a basis"; err.Error() != want {
			t.Errorf("got %q, want %q", err, want)
		}
	}
}

// A countdown is a context that is cancelled once it has been asked often enough.
type countdown struct {
	context.Context
	left *int
}

func (c countdown) Err() error {
	if *c.left--; *c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestContextStopsARace(t *testing.T) {
	left, goroutines := 500, runtime.NumGoroutine()
	_, err := Compute(countdown{t.Context(), &left}, nil, cyclic(poly.Lex(), 10))
	if !errors.Is(err, context.Canceled) || left != -1 {
		t.Errorf("got %v, %d looks after the cancellation", err, -1-left)
	}
	if now := runtime.NumGoroutine(); now > goroutines {
		t.Errorf("%d goroutines were left running", now-goroutines)
	}
}

// As its budget grows, a computation stops later, and never with a wrong basis.
func TestStagesUnderABudget(t *testing.T) {
	ideal := katsura(poly.Lex(), 4)
	want := compute(t, ideal)
	var stages []string
	for units, proved := int64(2e4), false; !proved; units += units / 2 {
		b, err := Compute(t.Context(), work.NewBudget(units, 0), ideal)
		var stopped *Stopped
		switch {
		case err == nil && slices.EqualFunc(b.Polys, want.Polys, poly.Poly.Equal):
			proved = b.Certainty == Proved
		case errors.As(err, &stopped):
			stages = append(stages, stopped.stage)
		default:
			t.Fatalf("with %d units: got %v, %v", units, b, err)
		}
	}
	if slices.Index(stages, computingBasis) != 0 || !slices.Contains(stages, lifting) {
		t.Errorf("it stopped while %q", stages)
	}
}

func TestProofThatDoesNotFitLeavesProbable(t *testing.T) {
	ideal, full := katsura(poly.DegRevLex(), 6), work.NewBudget(0, 0)
	want, err := Compute(t.Context(), full, ideal)
	if err != nil {
		t.Fatal(err)
	}
	got, err := Compute(t.Context(), work.NewBudget(full.Used()*9/10, 0), ideal)
	if err != nil || got.Certainty != Probable || !slices.EqualFunc(got.Polys, want.Polys, poly.Poly.Equal) {
		t.Fatalf("got %v, %v; want the same basis, probable", got, err)
	}
}

func TestWorkIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var used []int64
	for _, cores := range []int{1, 4} {
		runtime.GOMAXPROCS(cores)
		budget := work.NewBudget(0, 0)
		if _, err := Compute(t.Context(), budget, modulo(katsura(poly.Lex(), 7), 32003)); err != nil {
			t.Fatal(err)
		}
		used = append(used, budget.Used())
	}
	if used[0] != used[1] || used[0] < headStart {
		t.Errorf("the work was %v units; want them equal, and enough for a race", used)
	}
}
