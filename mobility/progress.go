package mobility

import (
	"context"

	"linkwise/internal/run/progress"
)

// Progress is how far some long work has got.
type Progress struct {
	// Stage names what is being done, for people to read. Its words may change
	// between releases.
	Stage string
	// Done counts up to Total, which is zero for a stage of unknown length.
	Done, Total int
}

// WithProgress returns a context under which the work of any package of this
// module calls report: as each stage begins, and at most once for each
// hundredth of it. Calls come one at a time, from any goroutine, and the work
// waits for them. A nil report turns reporting off.
func WithProgress(ctx context.Context, report func(Progress)) context.Context {
	if report == nil {
		return progress.Mute(ctx)
	}
	return progress.Observe(ctx, func(stage string, done, total int) { report(Progress{stage, done, total}) })
}
