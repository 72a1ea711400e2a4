package modes

// The real solver from many starts. It shares no equations with continuation,
// so it checks that, and it is all there is for what is not algebraic.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/run/parallel"
	"linkwise/internal/run/work"
	"linkwise/mobility/internal/closure"
)

const (
	batch = 8 // starts that share one system
	// checkBatches are run on every mechanism, and searchBatches more where
	// nothing else can vouch for the list.
	checkBatches, searchBatches = 8, 56
	// mostTurns is how far a screw or a gear is scattered either way.
	mostTurns = 4
)

// moveToHolds returns a pose of the model brought continuously to the held values.
func moveToHolds(m *model.Model, from []float64, holds []Hold) []float64 {
	var hints model.Start
	var held []int
	for _, h := range holds {
		hints.Values, held = append(hints.Values, model.Setting{Variable: h.Variable, Value: h.Value}), append(held, h.Variable)
	}
	q := slices.Clone(from)
	closure.NewGraph(m).NewGuide(hints, held).Lead(q)
	return q
}

// search adds the poses that some numbered batches of starts lead to. Every
// other start keeps most of a given pose, since a large mechanism hardly ever
// closes all of its loops by chance.
func (c *poseSet) search(meter *work.Meter, base []float64, first, batches int) {
	g, cyclic := c.graph, c.graph.Cyclic()
	err := parallel.InOrder(c.ctx, "Searching for real poses", batches, func(ctx context.Context, i int) (closed [][]float64, err error) {
		system, rng := g.NewSystem(), rand.New(rand.NewPCG(1965, uint64(first+i)))
		for k := 0; k < batch && ctx.Err() == nil; k++ {
			q, columns := slices.Clone(base), system.ConstrainedColumns()
			if k%2 == 1 && len(g.Loops) > 2 {
				columns = g.Columns(slices.Concat(g.Loops[rng.IntN(len(g.Loops))].Crossings, g.Loops[rng.IntN(len(g.Loops))].Crossings))
			}
			g.Randomise(rng, q, columns)
			for _, column := range columns {
				if v := g.Model.Variables[column]; v.Angle && !v.Ball && !cyclic[column] && k >= batch/2 {
					q[column] += 2 * math.Pi * float64(rng.IntN(2*mostTurns+1)-mostTurns)
				}
			}
			c.hold(q)
			if system.Solve(q, c.pinned, closure.Quick); system.ResidualNorm() <= g.RankTolerance() {
				closed = append(closed, q)
			}
		}
		return closed, ctx.Err()
	}, func(_ int, closed [][]float64) error {
		meter.Spend(batch * 30_000 * len(base))
		for _, q := range closed {
			c.add(q)
		}
		return nil
	})
	if err != nil {
		meter.Fail(err)
	}
}
