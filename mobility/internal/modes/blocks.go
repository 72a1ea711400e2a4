package modes

// Splitting the conditions into small blocks that can be solved one after
// another, as a dyad can once its ends are known.

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/numeric/homotopy"
	"linkwise/internal/run/work"
	"linkwise/joints"
	"linkwise/joints/geometry"
)

// block is conditions that leave finitely many values to some unknowns.
type block struct {
	conditions []*condition
	own        []int // its unknowns, ascending
	given      []int // those of earlier blocks that it needs, ascending
}

func (b *block) columns() []int { return slices.Concat(b.own, b.given) }

// merged returns one block of everything. Unlike a block that is only a part, it
// cannot be rigid in general and yet loose at the mechanism's own dimensions
// while the whole is rigid.
func (l *linkage) merged() []*block {
	return []*block{{conditions: l.conditions, own: l.unperturbed()}}
}

// perturbed returns a block whose links the perturbation stretches at random, and also
// twists if asked. Nearly special geometry has some huge solutions that loops of
// levels hardly ever meet, but that paths from general geometry lead to.
func (b *block) perturbed(rng *rand.Rand, twist bool) *block {
	loose := &block{own: b.own, given: append([]int{perturbation}, b.given...)}
	for _, c := range b.conditions {
		own := *c
		own.paths = [2][]move{distort(rng, c.paths[0], twist), distort(rng, c.paths[1], twist)}
		loose.conditions = append(loose.conditions, &own)
	}
	return loose
}

// distort returns some moves with a slide by the perturbation after each constant one,
// and a turn by it too if asked.
func distort(rng *rand.Rand, path []move, twist bool) (moves []move) {
	random := func() r3.Vec { return r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()} }
	for _, m := range path {
		if moves = append(moves, m); m.width() > 0 {
			continue
		}
		moves = append(moves, move{motion: joints.Slide, axis: r3.Scale(0.5, random()), unknown: perturbation})
		if twist {
			axis := geometry.Rotation(random())
			moves = append(moves, constant(axis), move{motion: joints.Turn, axis: r3.Vec{X: 1}, unknown: perturbation}, constant(axis.Inverse()))
		}
	}
	return moves
}

// rows returns the number of a block's equations.
func (b *block) rows() (n int) {
	for _, c := range b.conditions {
		n += c.rows()
	}
	return n
}

// sample returns random values for some unknowns.
func (l *linkage) sample(rng *rand.Rand, unknowns []int) []complex128 {
	values := make([]complex128, len(unknowns))
	for k, u := range unknowns {
		values[k] = complex(rng.NormFloat64(), rng.NormFloat64()) * 0.7
		if l.unknowns[u].motion == joints.Turn {
			values[k] = complex(math.Pi*(2*rng.Float64()-1), imag(values[k]))
		}
	}
	return values
}

// splitter holds the conditions that are in no block yet.
type splitter struct {
	*linkage
	meter   *work.Meter
	rng     *rand.Rand
	waiting []*condition
	solved  []bool
}

// split returns the blocks in order, or nil unless they fix every unknown.
func (l *linkage) split(meter *work.Meter) []*block {
	blocks := []*block{}
	s := &splitter{l, meter, rand.New(rand.NewPCG(1, 2)), slices.Clone(l.conditions), make([]bool, len(l.unknowns))}
	s.solved[perturbation] = true
	for len(s.waiting) > 0 {
		b := s.smallest()
		if b == nil {
			return nil
		}
		for _, u := range b.own {
			s.solved[u] = true
		}
		s.waiting = slices.DeleteFunc(s.waiting, func(c *condition) bool { return slices.Contains(b.conditions, c) })
		blocks = append(blocks, b)
	}
	if slices.Contains(s.solved, false) {
		return nil
	}
	return blocks
}

// smallest returns a block with few unknowns, or nil if there is none.
func (s *splitter) smallest() (best *block) {
	for most := 6; best == nil && most < 2*max(6, len(s.unknowns)); most *= 2 {
		limit := most
		for _, seed := range s.waiting {
			if b := s.grow(seed, limit); b != nil {
				best, limit = b, len(b.own)-1
			}
		}
	}
	return best
}

// grow adds to a condition those that bring the fewest unknowns, until they fix
// them all. It returns nil if that takes more than so many unknowns.
func (s *splitter) grow(seed *condition, most int) *block {
	b, inside := &block{}, make([]bool, len(s.unknowns))
	for next := seed; next != nil; {
		b.conditions = append(b.conditions, next)
		for _, u := range next.unknowns {
			if !inside[u] && s.solved[u] {
				b.given = append(b.given, u)
			} else if !inside[u] {
				b.own = append(b.own, u)
			}
			inside[u] = true
		}
		if len(b.own) > most {
			return nil
		}
		var fresh int
		if next, fresh = s.neighbour(b, inside); next == nil || fresh > 0 {
			slices.Sort(b.own)
			slices.Sort(b.given)
			if s.rigid(b) {
				return b
			}
		}
	}
	return nil
}

// neighbour returns the condition that shares an unknown with a block and has
// the fewest new ones, and their number.
func (s *splitter) neighbour(b *block, inside []bool) (best *condition, fewest int) {
	s.meter.Spend(30 * len(s.waiting))
	for _, c := range s.waiting {
		fresh, shares := 0, false
		for _, u := range c.unknowns {
			if !s.solved[u] && !inside[u] {
				fresh++
			}
			shares = shares || !s.solved[u] && inside[u]
		}
		if shares && (best == nil || fresh < fewest) && !slices.Contains(b.conditions, c) {
			best, fewest = c, fresh
		}
	}
	return best, fewest
}

// rigid reports whether a block's Jacobian has full rank at a random point. A
// rank that is owed to rounded data does not count.
func (s *splitter) rigid(b *block) bool {
	columns := b.columns()
	e := s.newEvaluator(b)
	s.meter.Hold(16 * int64(len(e.jacobian)))
	for range 2 {
		s.meter.Spend(len(e.jacobian)*(20+len(b.own)) + 10*len(s.unknowns))
		e.evaluate(s.sample(s.rng, columns))
		if homotopy.Independent(e.jacobian, len(columns), len(b.own), min(max(100*s.model.Tolerance, 1e-9), 1e-4)) {
			return true
		}
	}
	return false
}
