package algebra

// The loops of the constraint graph. They differ from the numerical solver's in
// one way: a joint with a ball closes a loop where it can, and no other loop
// passes through it. The ball's turn then follows from the links' poses, and
// needs no unknowns.

import (
	"cmp"
	"errors"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/numeric/partition"
	"linkwise/joints"
	"linkwise/mobility/internal/closure"
)

// ErrOnlyTie reports that the joint to be tested is all that ties some links
// to the ground.
var ErrOnlyTie = errors.New("the joint is in no loop")

type crossing = closure.Crossing

type graph struct {
	// loops are closed walks. The last joint of each is in no earlier one.
	loops [][]crossing
	// around leads from the second link of the joint left out to its first.
	around []crossing
	// looped and cut say of each joint whether it is in a loop, and whether it
	// closes one with a ball.
	looped, cut []bool
}

// ballOf returns the index of a joint's ball among its elements, or -1.
func ballOf(j *model.Joint) int {
	return slices.IndexFunc(elements(j), func(e joints.Element) bool { return e.Kind == joints.Ball })
}

// HasBall reports whether a joint allows any turn about some point.
func HasBall(j *model.Joint) bool { return ballOf(j) >= 0 }

func reversed(c crossing) crossing {
	return crossing{Joint: c.Joint, From: c.To, To: c.From, Forward: !c.Forward}
}

func (b *builder) findLoops() *graph {
	m := b.m
	g := &graph{looped: make([]bool, len(m.Joints)), cut: make([]bool, len(m.Joints))}
	var joints []crossing
	for i := range m.Joints {
		if i != b.left {
			joints = append(joints, crossing{Joint: i, From: m.Joints[i].A, To: m.Joints[i].B, Forward: true})
		}
	}
	slack := func(c crossing) int {
		if j := &m.Joints[c.Joint]; HasBall(j) {
			return j.Freedoms
		}
		return 0
	}
	slices.SortStableFunc(joints, func(c, d crossing) int { return cmp.Compare(slack(c), slack(d)) })
	leaving, tied := make([][]crossing, len(m.Links)), partition.New(len(m.Links))
	for _, c := range joints {
		if !tied.Join(c.From.Link, c.To.Link) {
			g.loops = append(g.loops, append(b.path(leaving, c.To.Link, c.From.Link), c))
			g.cut[c.Joint] = slack(c) > 0
		}
		if !g.cut[c.Joint] {
			leaving[c.From.Link], leaving[c.To.Link] = append(leaving[c.From.Link], c), append(leaving[c.To.Link], reversed(c))
		}
	}
	if b.left >= 0 {
		j := &m.Joints[b.left]
		if g.around = b.path(leaving, j.B.Link, j.A.Link); g.around == nil {
			b.meter.Fail(ErrOnlyTie)
		}
	}
	for _, c := range append(slices.Concat(g.loops...), g.around...) {
		g.looped[c.Joint] = true
	}
	return g
}

// spread returns the crossings of a breadth-first tree that grows from a link.
func (b *builder) spread(leaving [][]crossing, root int) (tree []crossing) {
	b.meter.Spend(100 * len(b.m.Joints))
	seen := make([]bool, len(leaving))
	seen[root] = true
	for next, link := 0, root; ; next++ {
		for _, c := range leaving[link] {
			if !seen[c.To.Link] {
				seen[c.To.Link], tree = true, append(tree, c)
			}
		}
		if next == len(tree) {
			return tree
		}
		link = tree[next].To.Link
	}
}

// path returns a shortest walk between two links, or nil if there is none.
func (b *builder) path(leaving [][]crossing, from, to int) (walk []crossing) {
	for _, c := range slices.Backward(b.spread(leaving, from)) {
		if c.To.Link == to {
			walk, to = append(walk, c), c.From.Link
		}
	}
	slices.Reverse(walk)
	return walk
}
