// Package bar draws the progress of long work on a terminal.
package bar

import (
	"context"
	"fmt"
	"io"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"linkwise/mobility"
)

// Bar shows the latest stage of the work. A nil bar is valid and does nothing.
type Bar struct {
	latest atomic.Pointer[mobility.Progress]

	mu      sync.Mutex
	out     io.Writer
	width   int // of what is now on the line
	stopped bool
}

// Show returns a context whose progress is drawn on out, once the delay has
// passed, until the bar is stopped.
func Show(ctx context.Context, out io.Writer, delay time.Duration) (context.Context, *Bar) {
	b := &Bar{out: out}
	go func() {
		time.Sleep(delay)
		for tick := 0; b.draw(tick); tick++ {
			time.Sleep(100 * time.Millisecond)
		}
	}()
	return mobility.WithProgress(ctx, b.set), b
}

// Begin shows a stage of the command's own, of unknown length.
func (b *Bar) Begin(stage string) {
	if b != nil {
		b.set(mobility.Progress{Stage: stage})
	}
}

func (b *Bar) set(p mobility.Progress) { b.latest.Store(&p) }

// draw redraws the line, and reports whether the bar is still running.
func (b *Bar) draw(tick int) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	if p := b.latest.Load(); p != nil && !b.stopped {
		b.show(line(*p, tick))
	}
	return !b.stopped
}

func (b *Bar) show(line string) {
	fmt.Fprintf(b.out, "\r%-*s\r", b.width, line)
	b.width = len(line)
}

func line(p mobility.Progress, tick int) string {
	const cells = 30
	if p.Total == 0 {
		at := tick % (cells - 2)
		return fmt.Sprintf("%s [%s###%s]", p.Stage, strings.Repeat(" ", at), strings.Repeat(" ", cells-3-at))
	}
	percent := int(int64(p.Done) * 100 / int64(p.Total))
	return fmt.Sprintf("%s [%-*s] %3d%%", p.Stage, cells, strings.Repeat("#", percent*cells/100), percent)
}

// Stop erases the bar for good.
func (b *Bar) Stop() {
	if b == nil {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.stopped = true; b.width > 0 {
		b.show("")
	}
}
