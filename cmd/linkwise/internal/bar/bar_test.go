package bar

import (
	"strings"
	"testing"
	"time"

	"linkwise/mobility"
)

func TestBarShowsTheLatestStageAndErasesItself(t *testing.T) {
	var out strings.Builder
	_, b := Show(t.Context(), &out, time.Hour)
	b.Begin("first")
	b.set(mobility.Progress{Stage: "rows", Done: 100, Total: 200})
	b.draw(0)
	b.Stop()
	line := "rows [###############               ]  50%"
	if want := "\r" + line + "\r\r" + strings.Repeat(" ", len(line)) + "\r"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
	if b.draw(1) {
		t.Error("a stopped bar still runs")
	}
}
