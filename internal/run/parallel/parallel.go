// Package parallel runs work on every core, and hands over its results in order.
package parallel

import (
	"context"
	"runtime"
	"sync"

	"linkwise/internal/run/progress"
)

// lead is how many results a core may run ahead of the one awaited. It lets
// quick jobs pass a slow one, and bounds the memory.
const lead = 16

// InOrder runs work for 0 to n-1 concurrently, and passes the results to take
// one at a time, in that order. It returns the first error in that order, after
// all work has stopped. Progress is counted under the label.
func InOrder[Result any](ctx context.Context, label string, n int,
	work func(context.Context, int) (Result, error), take func(int, Result) error) error {
	type outcome struct {
		result Result
		err    error
	}
	task := progress.Start(ctx, label, n)
	ctx, cancel := context.WithCancel(progress.Mute(ctx))
	cores := min(n, runtime.GOMAXPROCS(0))
	slots := make([]chan outcome, min(n, lead*cores))
	jobs := make(chan int, len(slots))
	for i := range slots {
		slots[i] = make(chan outcome, 1)
		jobs <- i
	}
	var workers sync.WaitGroup
	defer workers.Wait()
	defer close(jobs)
	defer cancel()
	for range cores {
		workers.Add(1)
		go func() {
			defer workers.Done()
			for i := range jobs {
				o := outcome{err: ctx.Err()}
				if o.err == nil {
					o.result, o.err = work(ctx, i)
				}
				task.Add(1)
				slots[i%len(slots)] <- o
			}
		}()
	}
	for i := range n {
		o := <-slots[i%len(slots)]
		if o.err != nil {
			return o.err
		}
		if next := i + len(slots); next < n {
			jobs <- next
		}
		if err := take(i, o.result); err != nil {
			return err
		}
	}
	return ctx.Err()
}
