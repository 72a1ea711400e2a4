package mechanisms_test

// Large files load in linear time, and those past a limit are refused cheaply.

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"linkwise/mechanisms"
)

// repeat joins count copies of a format, given the numbers i and i+1 in turn.
func repeat(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

// within fails the test if work allocates more than the megabytes.
func within(t *testing.T, megabytes uint64, work func()) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	if used := (after.TotalAlloc - before.TotalAlloc) >> 20; used > megabytes {
		t.Errorf("it took %d MB, want %d at most", used, megabytes)
	}
}

func TestLimits(t *testing.T) {
	for want, text := range map[string]string{
		"more than 1500000 keys":      "links: [" + strings.Repeat("a,", 2_000_000) + "]",
		"nested more than 32 deep":    "links: " + strings.Repeat("[", 40) + strings.Repeat("]", 40),
		"32 deep at most":             "links: " + strings.Repeat("[", 100_000),
		"aliases repeat more than":    "a0: &a0 [x, x]\n" + repeat(25, "a%[2]d: &a%[2]d [*a%[1]d, *a%[1]d, *a%[1]d]\n"),
		"use fewer aliases":           "a0: &a0 {x: 1}\n" + repeat(25, "a%[2]d: &a%[2]d {<<: [*a%[1]d, *a%[1]d, *a%[1]d]}\n"),
		"there are 100001 links":      "links: [" + repeat(100_001, "l%[2]d,") + "]",
		"there are 1001 variants":     "variants: {" + repeat(1001, "v%[2]d: {},") + "}",
		"use 200 characters at most":  "links: [" + strings.Repeat("a", 201) + "]",
		"nested more than 64 deep":    edit("30", strings.Repeat("(", 100)+"1"+strings.Repeat(")", 100)),
		"longer than 4000 characters": edit("30", strings.Repeat("1+", 100_000)+"1"),
		"the exponent 1000 is too":    edit("30", "1^1000"),
		"there are more errors":       "links: [a]\ndimensions: {" + repeat(5000, "d%d: e%d,") + "}",
	} {
		t.Run(want, func(t *testing.T) {
			within(t, 200, func() {
				_, err := read(text, "")
				if wantError(t, err, want); err != nil && len(err.Error()) > 4000 {
					t.Errorf("the error is %d bytes long", len(err.Error()))
				}
			})
		})
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestReadStopsAtTheLimit(t *testing.T) {
	within(t, 100, func() {
		_, err := mechanisms.Read("pipe", endless{})
		wantError(t, err, "pipe: the file is larger than 8 MB")
	})
}

func TestLargeFiles(t *testing.T) {
	const n = 10_000
	within(t, 300, func() {
		m := load(t, "links: [hub, "+repeat(n, "l%[2]d, ")+"]\njoints:\n"+
			repeat(n, "  j%[2]d: {type: R, between: [hub, l%[2]d], at: [d%[1]d, 0]}\n")+
			"dimensions: {"+repeat(n, "d%d: d%d + 1, ")+fmt.Sprintf("d%d: 0}\n", n)+
			"start: {"+repeat(n, "j%[2]d: %[1]d, hub.j%[2]d: [0, 0], ")+"}")
		if len(m.Links[0].Features) != n+1 || len(m.Start.Positions) != n || m.Frame(m.Joints[0].A).Origin.X != n {
			t.Errorf("the hub has %d features", len(m.Links[0].Features))
		}
	})
}
