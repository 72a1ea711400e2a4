package motion_test

import (
	"errors"
	"strings"
	"testing"

	"linkwise/mechanisms"
	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/motion"
)

func tableOf(t *testing.T, text string) *motion.Table {
	t.Helper()
	table, err := motion.ReadTable("p.csv", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return table
}

const penHeader = "Pen\nleft_rod.pen.x,left_rod.pen.y\n"

func TestFaultsOfAPathNameTheirLine(t *testing.T) {
	plotter := fixture.Case(t, "quantities/plotter", "")
	for text, line := range map[string]int{
		"\nleft_rod.pen.w\n1\n":        2,
		"left_rod.pen.x (deg)\n1\n":    1,
		"t,left\n0,100\n\n0,101\n":     4,
		penHeader + "\n0,400\n0,120\n": 4,
	} {
		_, err := trySweep(plotter, motion.Options{Path: tableOf(t, text)})
		if fault := new(mechanisms.Error); !errors.As(err, &fault) || fault.File != "p.csv" || fault.Line != line {
			t.Errorf("%q gives %v, want a fault on line %d", text, err, line)
		}
	}
	// Each side reaches only 170 mm.
	s := sweep(t, plotter, motion.Options{Path: tableOf(t, penHeader+"0,140\n0,120\n0,300\n0,120\n")})
	if notes := strings.Join(s.Notes, " "); s.RowCount != 2 || !strings.Contains(notes, "p.csv:5") {
		t.Errorf("there are %d rows, and the notes are %q", s.RowCount, notes)
	}
}
