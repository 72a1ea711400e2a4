// Package progress lets long work say how far it has got. The work finds its
// observer in the context, so the library's functions need no extra parameter
// and cost nothing without one.
package progress

import (
	"context"
	"sync"
	"sync/atomic"
)

// observer hears of the latest task only, one report at a time.
type observer struct {
	mu     sync.Mutex
	latest *Task
	report func(label string, done, total int)
}

type key struct{}

// Observe returns a context whose tasks are reported as they start, and then at
// each further hundredth of their length.
func Observe(ctx context.Context, report func(label string, done, total int)) context.Context {
	return context.WithValue(ctx, key{}, &observer{report: report})
}

// Mute returns a context in which tasks are not reported, for the parts of a
// task that is counted as a whole.
func Mute(ctx context.Context) context.Context {
	return context.WithValue(ctx, key{}, (*observer)(nil))
}

// Task is one stage of the work. A nil task is valid and does nothing.
type Task struct {
	observer *observer
	label    string
	total    int64
	done     atomic.Int64
}

// Start begins a task of so many units, or of unknown length if total is zero.
// It returns nil if the context has no observer.
func Start(ctx context.Context, label string, total int) *Task {
	o, _ := ctx.Value(key{}).(*observer)
	if o == nil {
		return nil
	}
	t := &Task{observer: o, label: label, total: int64(total)}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.latest = t
	o.report(label, 0, total)
	return t
}

// Add counts n more units as done. It is safe for concurrent use.
func (t *Task) Add(n int) {
	if t == nil || t.total == 0 {
		return
	}
	if done := t.done.Add(int64(n)); t.percent(done) == t.percent(done-int64(n)) {
		return
	}
	o := t.observer
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.latest == t {
		// The count is read under the lock, so that reports never go backwards.
		o.report(t.label, int(min(t.done.Load(), t.total)), int(t.total))
	}
}

func (t *Task) percent(done int64) int64 { return min(done, t.total) * 100 / t.total }
