package progress

import (
	"context"
	"strings"
	"testing"
	"time"
)

func TestBarShowsTheLatestTaskAndErasesItself(t *testing.T) {
	var out strings.Builder
	ctx, bar := Show(context.Background(), &out, time.Hour)
	Start(ctx, "first", 0)
	Start(ctx, "rows", 200).Add(100)
	Start(Mute(ctx), "hidden", 1).Add(1)
	bar.draw(0)
	bar.Stop()
	line := "rows [###############               ]  50%"
	if want := "\r" + line + "\r\r" + strings.Repeat(" ", len(line)) + "\r"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
	if bar.draw(1) {
		t.Error("a stopped bar still runs")
	}
}
