package workspace

// Spreading from site to site of a lattice, by continuous moves.

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/run/progress"
)

// site is a place on the lattice that the point has reached.
type site struct {
	target
	q []float64
	// direction is the tangent of a curve or the normal of a curved surface.
	direction r3.Vec
	// seed is the last from which it was reached.
	seed int
}

// visit is a pose from which the targets around it are yet to be tried.
type visit struct {
	site
	// stale counts the known sites passed since the last new one.
	stale int
	// tried has a bit for each target that has been dealt with.
	tried uint32
}

// flood is the sites reached so far.
//
// A place can be reached in several working modes, and each has its own edge. So a seed
// that finds a new site may go on through a few known ones, which lets it follow a strip
// that only its own mode reaches, even one narrower than the pitch.
type flood struct {
	lattice
	crew  crew
	sites []*site
	known map[address][]*site
	// most is the number of sites at which it gives up.
	most int
	task *progress.Task
}

var errOverflow = errors.New("the region is far larger than the walks through it showed, so it may have no bound; give the slides and screws limits, or hold them")

// Distances between sites, in pitches.
const (
	sameSite     = 0.05
	expectedSite = 0.3
)

func (c crew) newFlood(l lattice, most int) *flood {
	return &flood{lattice: l, crew: c, known: map[address][]*site{}, most: most}
}

// find returns the site at a target, to within a distance, or nil.
func (f *flood) find(t target, within float64) *site {
	for _, s := range f.known[t.address] {
		if !f.curved() || max(math.Abs(s.at[0]-t.at[0]), math.Abs(s.at[1]-t.at[1]), math.Abs(s.at[2]-t.at[2])) < within {
			return s
		}
	}
	return nil
}

// sow spreads from each seed in turn. They are numbered from the first.
func (f *flood) sow(ctx context.Context, seeds [][]float64, first int) error {
	m := f.crew[0]
	for i, q := range seeds {
		v := visit{site: site{target: target{address{family: -1}, f.coordinates(m.position(q))}, q: q, seed: first + i}, stale: mostStale}
		if f.curved() {
			rank := 0
			if m.load(q) {
				rank, v.direction = m.directions()
			}
			if rank != f.dimension() {
				continue
			}
		}
		for front := []visit{v}; len(front) > 0; {
			var err error
			if front, err = f.spread(ctx, front); err != nil {
				return err
			} else if len(f.sites) > f.most {
				return errOverflow
			}
		}
	}
	return nil
}

const mostStale = 2

// move is the targets to be tried from one visit, and then the sites that were reached.
type move struct {
	from    *visit
	targets []target
	reached []site
}

// spread tries the targets around a front, and returns the next front. The moves are
// chosen and their results taken in order, so the cores cannot change the outcome.
func (f *flood) spread(ctx context.Context, front []visit) (next []visit, err error) {
	const batch = 8
	var moves []move
	var targets []target
	claimed := map[address]bool{}
	for i := range front {
		v, waits := &front[i], false
		own := move{from: v}
		targets = f.around(targets[:0], v.at, v.family, v.direction)
		for k, t := range targets {
			switch known := f.find(t, expectedSite); {
			case v.tried>>k&1 == 1, known != nil && (known.seed == v.seed || v.stale >= mostStale):
			case claimed[t.address]: // it is tried from here only if the other move fails
				waits = true
			default:
				claimed[t.address], own.targets = true, append(own.targets, t)
				v.tried |= 1 << k
			}
		}
		if waits {
			next = append(next, *v)
		}
		if own.targets != nil {
			moves = append(moves, own)
		}
	}
	if err := f.crew.each(ctx, len(moves), batch, func(m *mover, i int) { f.try(m, &moves[i]) }); err != nil {
		return nil, err
	}
	for _, own := range moves {
		for _, s := range own.reached {
			if known := f.find(s.target, sameSite); known == nil {
				f.sites, f.known[s.address] = append(f.sites, &s), append(f.known[s.address], &s)
				next = append(next, visit{site: s})
				f.task.Add(1)
			} else if known.seed != s.seed && own.from.stale < mostStale {
				known.seed, next = s.seed, append(next, visit{site: s, stale: own.from.stale + 1})
			}
		}
	}
	return next, nil
}

func (f *flood) try(m *mover, own *move) {
	const iterations = 25
	// The error left is about the square of the last step: a hundredth of the pitch.
	precision := min(0.01, 0.1*math.Sqrt(f.pitch/m.unit()))
	moved := true
	for _, t := range own.targets {
		if moved && !m.load(own.from.q) {
			return
		}
		s := site{target: t, seed: own.from.seed}
		if s.q, moved = m.pursue(f.goals(m.space, t.address), precision, iterations); s.q == nil {
			continue
		}
		if f.curved() {
			if moved = true; !m.load(s.q) {
				continue
			}
			var rank int
			if rank, s.direction = m.directions(); rank != f.dimension() {
				continue
			}
			s.q = m.pose()
		}
		s.at = f.coordinates(m.position(s.q))
		own.reached = append(own.reached, s)
	}
}

// size returns the length, area or volume that the sites stand for.
func (f *flood) size() (sum float64) {
	for _, s := range f.sites {
		sum += f.weight(s.family, s.direction)
	}
	return sum
}

// scatter returns the standard deviation of the size, if the region's edge falls at random
// between each site and the neighbour that was not reached.
func (f *flood) scatter() float64 {
	var variance float64
	var targets []target
	for _, s := range f.sites {
		weight := f.weight(s.family, s.direction)
		targets = f.around(targets[:0], s.at, s.family, s.direction)
		for _, t := range targets {
			if t.family == s.family && f.find(t, 1) == nil {
				variance += weight * weight / 12
			}
		}
	}
	return math.Sqrt(variance)
}

func (f *flood) poses() [][]float64 {
	poses := make([][]float64, len(f.sites))
	for i, s := range f.sites {
		poses[i] = s.q
	}
	return poses
}
