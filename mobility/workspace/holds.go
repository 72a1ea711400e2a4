package workspace

import (
	"context"
	"fmt"

	"linkwise/internal/model"
	"linkwise/internal/text/words"
)

// takeHolds moves from the starts until the held quantities have their values, pins them,
// and returns the poses reached. If the direct way is barred it looks for another.
func (s *space) takeHolds(ctx context.Context, starts [][]float64) (reached [][]float64, err error) {
	const iterations, steps, mostTries = 400, 1500, 60
	if s.judgeRedundancy(starts[0]); len(s.holds) == 0 {
		return starts, nil
	}
	var goals []goal
	var wanted []string
	for _, h := range s.holds {
		goals = append(goals, goal{[]model.Term{{Variable: h.Variable, Weight: 1}}, h.Value / s.Scale[h.Variable]})
		wanted = append(wanted, s.Model.Variables[h.Variable].Name+" = "+s.amount(h.Variable, h.Value))
	}
	c := s.newCrew()
	try := func(q []float64) {
		if c[0].load(q) {
			if q, _ = c[0].pursue(goals, settledStep, iterations); q != nil {
				reached = append(reached, q)
			}
		}
	}
	for _, q := range starts {
		try(q)
	}
	if reached == nil {
		found, err := c.explore(ctx, starts, steps)
		if err != nil {
			return nil, err
		}
		for i := 0; i < len(found.poses) && reached == nil; i += 1 + len(found.poses)/mostTries {
			try(found.poses[i])
		}
	}
	if reached == nil {
		return nil, fmt.Errorf("no way was found from the start pose to %s within the limits; hold other values, or fewer", words.List(wanted))
	}
	for _, h := range s.holds {
		s.pinned = append(s.pinned, h.Variable)
	}
	s.judgeRedundancy(reached[0])
	return reached, nil
}
