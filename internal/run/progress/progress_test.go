package progress

import (
	"fmt"
	"slices"
	"testing"
)

func TestOnlyTheLatestTaskIsReportedAndOnlyByHundredths(t *testing.T) {
	var got []string
	ctx := Observe(t.Context(), func(label string, done, total int) { got = append(got, fmt.Sprint(label, " ", done, "/", total)) })
	first, rows := Start(ctx, "first", 2), Start(ctx, "rows", 1000)
	first.Add(1)
	Start(Mute(ctx), "hidden", 1).Add(1)
	for range 25 {
		rows.Add(1)
	}
	rows.Add(2000)
	if want := []string{"first 0/2", "rows 0/1000", "rows 10/1000", "rows 20/1000", "rows 1000/1000"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
