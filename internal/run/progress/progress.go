// Package progress lets long work say how far it has got, and draws that as a
// bar on a terminal. The work finds its bar in the context, so the library's
// functions need no extra parameter and cost nothing without one.
package progress

import (
	"context"
	"fmt"
	"io"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// Task is one stage of the work. A nil task is valid and does nothing.
type Task struct {
	label string
	total int64
	done  atomic.Int64
}

// Add counts n more units as done. It is safe for concurrent use.
func (t *Task) Add(n int) {
	if t != nil {
		t.done.Add(int64(n))
	}
}

// Bar shows the latest task.
type Bar struct {
	task atomic.Pointer[Task]

	mu      sync.Mutex
	out     io.Writer
	width   int // of what is now on the line
	stopped bool
}

type key struct{}

// Start begins a task of so many units, or of unknown length if total is zero,
// on the context's bar. It returns nil if the context has none.
func Start(ctx context.Context, label string, total int) *Task {
	bar, _ := ctx.Value(key{}).(*Bar)
	if bar == nil {
		return nil
	}
	t := &Task{label: label, total: int64(total)}
	bar.task.Store(t)
	return t
}

// Mute returns a context in which tasks are not shown, for the parts of a task
// that is counted as a whole.
func Mute(ctx context.Context) context.Context { return context.WithValue(ctx, key{}, (*Bar)(nil)) }

// Show returns a context whose tasks are drawn on out, once the delay has
// passed, until the bar is stopped.
func Show(ctx context.Context, out io.Writer, delay time.Duration) (context.Context, *Bar) {
	bar := &Bar{out: out}
	go func() {
		time.Sleep(delay)
		for tick := 0; bar.draw(tick); tick++ {
			time.Sleep(100 * time.Millisecond)
		}
	}()
	return context.WithValue(ctx, key{}, bar), bar
}

// draw redraws the line, and reports whether the bar is still running.
func (b *Bar) draw(tick int) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	if t := b.task.Load(); t != nil && !b.stopped {
		b.show(t.line(tick))
	}
	return !b.stopped
}

func (b *Bar) show(line string) {
	fmt.Fprintf(b.out, "\r%-*s\r", b.width, line)
	b.width = len(line)
}

func (t *Task) line(tick int) string {
	const cells = 30
	total := t.total
	if total == 0 {
		at := tick % (cells - 2)
		return fmt.Sprintf("%s [%s###%s]", t.label, strings.Repeat(" ", at), strings.Repeat(" ", cells-3-at))
	}
	done := min(t.done.Load(), total)
	return fmt.Sprintf("%s [%-*s] %3d%%", t.label, cells, strings.Repeat("#", int(done*cells/total)), done*100/total)
}

// Stop erases the bar for good. A nil bar is valid.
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
