package main

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRunPrintsTheRangesAndWritesAReport(t *testing.T) {
	var out strings.Builder
	path := filepath.Join(t.TempDir(), "fourbar.pdf")
	if err := run(t.Context(), &out, path); err != nil {
		t.Fatal(err)
	}
	// The cosine rule, across a diagonal of 100 ∓ 40 between links of 90 and 70.
	mu := func(diagonal float64) float64 {
		return math.Acos((90*90+70*70-diagonal*diagonal)/(2*90*70)) * 180 / math.Pi
	}
	if want := fmt.Sprintf("mu goes from %.2f to %.2f deg", mu(60), mu(140)); !strings.Contains(out.String(), want) {
		t.Errorf("it printed\n%s\nwithout %q", &out, want)
	}
	if pdf, err := os.ReadFile(path); err != nil || !bytes.HasPrefix(pdf, []byte("%PDF")) {
		t.Errorf("no PDF was written: %v", err)
	}
}
