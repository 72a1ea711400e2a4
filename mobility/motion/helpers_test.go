package motion_test

import (
	"context"
	"math"
	"testing"

	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/motion"
)

const degree = math.Pi / 180

// fataler is what a test and a rapid property have in common.
type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

// swept is a motion with its rows, by column name.
type swept struct {
	*motion.Motion
	column map[string][]float64
}

func trySweep(m *mechanisms.Mechanism, options motion.Options) (*motion.Motion, error) {
	analysis, err := mobility.Analyze(context.Background(), m)
	if err != nil {
		return nil, err
	}
	return motion.Sweep(context.Background(), analysis, options)
}

func sweep(t fataler, m *mechanisms.Mechanism, options motion.Options) swept {
	t.Helper()
	moved, err := trySweep(m, options)
	if err != nil {
		t.Fatalf("%v", err)
	}
	table, err := moved.Table(context.Background())
	if err != nil {
		t.Fatalf("%v", err)
	}
	s := swept{moved, map[string][]float64{}}
	for i, c := range moved.Columns {
		s.column[c.Name] = table[i]
	}
	return s
}

func drive(variable string, from, to float64) motion.Drive {
	return motion.Drive{Variable: variable, From: &from, To: &to}
}

func over(variable string, from, to float64, steps int) motion.Options {
	return motion.Options{Drives: []motion.Drive{drive(variable, from, to)}, Steps: steps}
}

// follows checks a column against a closed form in the first driver.
func (s swept) follows(t fataler, name string, tolerance float64, want func(driver float64) float64) {
	t.Helper()
	s.compare(t, name, tolerance, want, func(miss float64) float64 { return miss })
}

// followsAngle is follows for an angle in degrees whose whole turns are free.
func (s swept) followsAngle(t fataler, name string, tolerance float64, want func(driver float64) float64) {
	t.Helper()
	s.compare(t, name, tolerance, want, func(miss float64) float64 { return math.Remainder(miss, 360) })
}

func (s swept) compare(t fataler, name string, tolerance float64, want, reduce func(float64) float64) {
	t.Helper()
	if len(s.column[name]) == 0 {
		t.Fatalf("%s has no rows; notes %q", name, s.Notes)
	}
	for i, at := range s.column[s.Drivers[0]] {
		if got := s.column[name][i]; !(math.Abs(reduce(got-want(at))) <= tolerance) {
			t.Fatalf("%s at %v is %v, want %v (events %v)", name, at, got, want(at), s.Events)
		}
	}
}

type event struct {
	kind motion.EventKind
	at   float64
}

func (s swept) hasEvents(t fataler, want ...event) {
	t.Helper()
	same := len(s.Events) == len(want)
	for i := 0; same && i < len(want); i++ {
		same = s.Events[i].Kind == want[i].kind && math.Abs(s.Events[i].At-want[i].at) <= 1e-8
	}
	if !same {
		var got []event
		for _, e := range s.Events {
			got = append(got, event{e.Kind, e.At})
		}
		t.Fatalf("events %v, want %v", got, want)
	}
}

func (s swept) rangeOf(t *testing.T, name string) motion.Range {
	t.Helper()
	for _, r := range s.Summary.Ranges {
		if r.Name == name {
			return r
		}
	}
	t.Fatalf("no range for %s", name)
	return motion.Range{}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// fourBar holds the lengths of a four-bar, and which way its elbow points.
type fourBar struct{ base, crank, coupler, rocker, elbow float64 }

// rockerAngle returns the rocker's direction by the law of cosines, in degrees.
func (f fourBar) rockerAngle(crank float64) float64 {
	x, y := f.crank*math.Cos(crank*degree)-f.base, f.crank*math.Sin(crank*degree)
	reach := math.Hypot(x, y)
	spread := math.Acos(max(-1, min(1, (f.rocker*f.rocker+reach*reach-f.coupler*f.coupler)/(2*f.rocker*reach))))
	return (math.Atan2(y, x) - f.elbow*spread) / degree
}

// crankAt returns the crank angle, 0 to 180°, at which its pin is the given
// distance from the rocker's pivot; NaN if it never is.
func (f fourBar) crankAt(reach float64) float64 {
	return math.Acos((f.crank*f.crank+f.base*f.base-reach*reach)/(2*f.crank*f.base)) / degree
}
