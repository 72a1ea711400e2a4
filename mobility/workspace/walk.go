package workspace

// Seeded walks through the poses. They find the region's dimension and extent, and a
// pose in each working mode for the lattice to spread from.

import (
	"context"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/run/progress"
)

// survey is what the walks found.
type survey struct {
	poses [][]float64
	// ranks counts the poses at which the point can move in so many directions.
	ranks   [4]int
	crossed bool
}

// dimension returns the greatest rank that is no accident of a singular pose.
func (v *survey) dimension() int {
	d := 3
	for d > 0 && v.ranks[d] <= len(v.poses)/200 {
		d--
	}
	return d
}

// explore walks from the starts, and then in rounds from wherever the point has been.
func (c crew) explore(ctx context.Context, starts [][]float64, steps int) (*survey, error) {
	const rounds, walks = 8, 8
	s, all := c[0].space, &survey{poses: slices.Clone(starts)}
	task := progress.Start(ctx, "Exploring", rounds)
	random := rand.New(rand.NewPCG(2, 2))
	for round := range rounds {
		from, found := starts, make([]survey, max(walks, len(starts)))
		if round > 0 {
			from = s.spread(all.poses)
			random.Shuffle(len(from), func(i, j int) { from[i], from[j] = from[j], from[i] })
		}
		if err := c.each(ctx, len(found), 1, func(m *mover, i int) {
			found[i] = m.walk(from[i%len(from)], steps/(rounds*walks), rand.New(rand.NewPCG(uint64(round), uint64(i))))
		}); err != nil {
			return nil, err
		}
		for _, own := range found {
			all.poses, all.crossed = append(all.poses, own.poses...), all.crossed || own.crossed
			for rank, count := range own.ranks {
				all.ranks[rank] += count
			}
		}
		task.Add(1)
	}
	return all, nil
}

// spread returns the latest pose in each cell of a coarse grid, so that a place seldom
// visited is as likely a start as any other.
func (s *space) spread(poses [][]float64) (chosen [][]float64) {
	const cells = 12
	box, seen := s.bounds(poses), map[[3]int]bool{}
	pitch := max(r3.Norm(box.Size())/cells, settledStep*s.unit())
	for _, q := range slices.Backward(poses) {
		p := r3.Scale(1/pitch, r3.Sub(s.position(q), box.Min))
		if cell := [3]int{int(p.X), int(p.Y), int(p.Z)}; !seen[cell] {
			seen[cell], chosen = true, append(chosen, q)
		}
	}
	return chosen
}

func (s *space) bounds(poses [][]float64) r3.Box {
	b := r3.Box{Min: s.position(poses[0]), Max: s.position(poses[0])}
	for _, q := range poses {
		p := s.position(q)
		b.Min = r3.Vec{X: min(b.Min.X, p.X), Y: min(b.Min.Y, p.Y), Z: min(b.Min.Z, p.Z)}
		b.Max = r3.Vec{X: max(b.Max.X, p.X), Y: max(b.Max.Y, p.Y), Z: max(b.Max.Z, p.Z)}
	}
	return b
}

// walk goes straight on in a random direction, sliding along any limit, and turns now
// and then. Where branches meet it may change to another.
func (m *mover) walk(from []float64, steps int, random *rand.Rand) (found survey) {
	const meanRun, meanSlide = 30, 3
	direction, turn := make([]float64, len(from)), true
	m.load(from)
	for range steps {
		for i := 0; turn && i < len(direction); i++ {
			direction[i] = random.NormFloat64()
		}
		m.crossed = false
		moved, sliding := m.stride(direction, longestStep*(0.5+0.5*random.Float64()))
		if turn = !moved || random.IntN(meanRun) == 0 || sliding && random.IntN(meanSlide) == 0; !moved {
			m.load(from)
			continue
		}
		from = m.pose()
		rank, _ := m.directions()
		found.poses = append(found.poses, from)
		found.ranks[rank]++
		if found.crossed = found.crossed || m.crossed; m.crossed && random.IntN(2) == 0 {
			if turn = true; !m.changeBranch(random) {
				m.load(from)
			}
		}
	}
	return found
}

// stride steps along the part of a direction that follows the motion, which it leaves in
// the direction, and reports whether it did and whether a limit turned it.
func (m *mover) stride(direction []float64, length float64) (moved, sliding bool) {
	m.project(direction)
	if !(size(direction) > leastRate) {
		return false, false
	}
	floats.Scale(1/size(direction), direction)
	m.begin()
	floats.AddScaled(m.step, length, direction)
	share := m.confine()
	sliding = len(m.imposed) > 0
	return share*size(m.step) > settledStep && m.advance(min(share, length/size(m.step))) > 0 && m.settle(), sliding
}

// changeBranch leaves a pose where branches meet by whichever lies nearest a random step.
func (m *mover) changeBranch(random *rand.Rand) bool {
	radius := 4 * m.SingularRadius()
	for i := range m.step {
		if m.step[i] = radius * (2*random.Float64() - 1); slices.Contains(m.pinned, i) {
			m.step[i] = 0
		}
	}
	q := m.Moved(m.q, m.step, 1)
	return m.system.Correct(q, m.pinned, leastDamping) && size(m.Step(m.q, q)) < 4*radius && m.load(q) && m.settle()
}

// directions returns in how many directions the point can move, with a unit vector: the
// tangent if there is one direction, or else the normal to the two chief ones.
func (m *mover) directions() (rank int, axis r3.Vec) {
	m.begin()
	var velocities [3]r3.Vec
	done := [3]bool{}
	// A coordinate that changes only slowly is put off, so that rounding is not magnified.
	for _, least := range []float64{0.05, max(10*leastRate, m.RankTolerance())} {
		for i := range done {
			if done[i] || !m.impose([]model.Term{{Variable: m.point + i, Weight: 1}}, 0) {
				continue
			}
			if tangent := m.imposed[rank]; tangent[m.point+i] > least {
				velocities[rank], done[i] = m.position(tangent), true
				rank++
			}
			m.imposed = m.imposed[:rank]
		}
	}
	switch rank {
	case 0:
		return 0, r3.Vec{}
	case 1:
		return 1, r3.Unit(velocities[0])
	}
	return rank, r3.Unit(r3.Cross(velocities[0], velocities[1]))
}
