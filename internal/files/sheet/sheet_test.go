package sheet

import (
	"math"
	"strings"
	"testing"
)

func TestTextStaysText(t *testing.T) {
	var out strings.Builder
	texts := []string{"=1+1", " @x", `a,"b"`, "θ"}
	w := NewWriter(&out, texts)
	for _, text := range texts {
		w.Text(text)
	}
	w.EndRow()
	for _, x := range []float64{-1.5, math.NaN(), 0.1 + 0.2, 1e-20} {
		w.Number(x)
	}
	w.EndRow()
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	if want := "\uFEFF'=1+1,' @x,\"a,\"\"b\"\"\",θ\n-1.5,,0.3,1e-20\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}
