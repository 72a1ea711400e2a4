package workspace

// The region's size, with its error, and its holes.

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/numeric/voxel"
	"linkwise/internal/run/progress"
)

// measurement is a region counted on a lattice.
type measurement struct {
	*flood
	size, error float64
	// late is the part of the size that only the last third of the seeds led to.
	late float64
}

// planeOf returns the normal of a plane that holds the point at every pose, or zero.
func (s *space) planeOf(poses [][]float64) r3.Vec {
	origin := s.position(poses[0])
	farthest := func(measure func(r3.Vec) r3.Vec) (best r3.Vec) {
		for _, q := range poses {
			if v := measure(r3.Sub(s.position(q), origin)); r3.Norm2(v) > r3.Norm2(best) {
				best = v
			}
		}
		return best
	}
	along := farthest(func(v r3.Vec) r3.Vec { return v })
	normal := r3.Unit(farthest(func(v r3.Vec) r3.Vec { return r3.Cross(along, v) }))
	off := farthest(func(v r3.Vec) r3.Vec { return r3.Scale(r3.Dot(v, normal), normal) })
	if math.IsNaN(normal.X) || r3.Norm(off) > max(1e-5, 10*s.Model.Tolerance)*r3.Norm(along) {
		return r3.Vec{}
	}
	return normal
}

// sitesFor returns how many sites a region of some dimension is measured with.
func (s *space) sitesFor(dimension int) int {
	switch dimension {
	case 1:
		return s.affordable(500_000, 1500, 2500)
	case 2:
		return s.affordable(1_000_000, 5000, 7000)
	}
	return s.affordable(4_000_000, 8000, 25000)
}

// measure counts the region on a coarse lattice, to learn what pitch gives enough sites,
// and then on a lattice of that pitch.
func (c crew) measure(ctx context.Context, seeds [][]float64, dimension int) (*measurement, error) {
	const (
		coarseShare = 40 // times fewer sites, at least
		mostPasses  = 8
		overflow    = 30
		deviations  = 3
	)
	s := c[0].space
	box, wanted, root := s.bounds(seeds), s.sitesFor(dimension), 1/float64(dimension)
	l := lattice{axes: skewAxes(r3.Vec{}), families: [][][]int{ofCurve, ofSurface, ofVolume}[dimension-1]}
	if normal := s.planeOf(seeds); dimension == 2 && normal != (r3.Vec{}) {
		l.axes, l.families = skewAxes(normal), ofPlane
	}
	l.pitch = r3.Norm(box.Size()) / math.Pow(float64(wanted)/coarseShare*float64(dimension), root)
	// The start is often a special pose, so no node is put on it.
	l.origin = r3.Add(s.position(seeds[0]), r3.Scale(l.pitch, r3.Add(r3.Scale(0.3183, l.axes[0]), r3.Scale(0.4343, l.axes[1]))))
	var coarse *flood
	for pass := 0; coarse == nil || len(coarse.sites) < wanted/coarseShare/2; pass++ {
		if pass == mostPasses {
			return nil, errors.New("the region is too thin to measure; hold the quantity that gives it its thickness")
		} else if pass > 0 {
			l.pitch /= math.Pow(4, root)
		}
		coarse = c.newFlood(l, overflow*wanted)
		if err := coarse.sow(ctx, everyNth(seeds, 4), 0); err != nil {
			return nil, err
		}
	}
	l.pitch *= math.Pow(float64(len(coarse.sites))/float64(wanted), root)
	m := &measurement{flood: c.newFlood(l, overflow*wanted)}
	m.task = progress.Start(ctx, "Measuring", wanted)
	early := slices.Concat(seeds[:2*len(seeds)/3], coarse.poses())
	if err := m.sow(ctx, early, 0); err != nil {
		return nil, err
	}
	before := m.flood.size()
	if err := m.sow(ctx, seeds[2*len(seeds)/3:], len(early)); err != nil {
		return nil, err
	}
	m.size = m.flood.size()
	m.late = m.size - before
	// The error of a count falls as the pitch to the power (d+1)/2.
	fromCoarse := math.Abs(m.size-coarse.size()) * math.Pow(l.pitch/coarse.pitch, float64(dimension+1)/2)
	m.error = max(deviations*m.scatter(), fromCoarse, m.size*leastError) + m.late
	return m, nil
}

// leastError is the share of the size that the sites' own errors may add up to, with what is
// lost where two sheets run together into a cusp.
const leastError = 2e-3

func everyNth(poses [][]float64, n int) (chosen [][]float64) {
	for i := 0; i < len(poses); i += n {
		chosen = append(chosen, poses[i])
	}
	return chosen
}

// topology returns the numbers of holes and voids, or false if they depend on how finely the
// region is looked at. It also returns the width under which one is not seen.
func (m *measurement) topology() (shape voxel.Topology, width float64, ok bool) {
	const mostCells = 200_000
	least, most := m.sites[0].at, m.sites[0].at
	for _, s := range m.sites {
		for i, x := range s.at {
			least[i], most[i] = min(least[i], x), max(most[i], x)
		}
	}
	merged := 1.0 // pitches to a cell
	for ((most[0]-least[0])/merged+1)*((most[1]-least[1])/merged+1)*((most[2]-least[2])/merged+1) > mostCells {
		merged *= 1.25
	}
	cells := make([][3]int, len(m.sites))
	for k, s := range m.sites {
		for i, x := range s.at {
			cells[k][i] = int(math.Round((x - least[i]) / merged))
		}
	}
	// Thin edges of the region or of a gap break up into false holes, which smoothing removes.
	// A gap survives if a cube that is wider than the growth on both sides fits in it.
	diagonal := merged * m.pitch * math.Sqrt(3)
	if m.dimension() == 2 && !m.curved() {
		diagonal = merged * m.pitch * math.Sqrt2
	}
	last := voxel.Smoothed(cells, 1, 1)
	for grow := 1; grow <= 3; grow++ {
		if shape = voxel.Smoothed(cells, grow, min(1, grow-1)); shape == last && shape.Pieces == 1 {
			return shape, float64(2*max(1, grow-1)+1) * diagonal, true
		}
		last = shape
	}
	return shape, 7 * diagonal, false
}
