package workspace

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// crew is a mover for each core.
type crew []*mover

func (s *space) newCrew() crew {
	c := make(crew, runtime.GOMAXPROCS(0))
	for i := range c {
		c[i] = s.newMover()
	}
	return c
}

// each does the jobs 0 to n-1, on every core if each would get a batch of them. A job
// must load its mover, so that its result does not depend on which it is given.
func (c crew) each(ctx context.Context, n, batch int, job func(m *mover, i int)) error {
	var next atomic.Int64
	work := func(m *mover) {
		for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
			job(m, i)
		}
	}
	var others sync.WaitGroup
	for _, m := range c[1:max(1, min(len(c), n/batch))] {
		others.Add(1)
		go func() {
			defer others.Done()
			work(m)
		}()
	}
	work(c[0])
	others.Wait()
	return ctx.Err()
}
