package motion

import (
	"fmt"
	"slices"

	"linkwise/internal/text/words"
)

// addNotes notes what a reader of the rows could not tell from them.
func (c *sweep) addNotes(t *continuation) {
	m, p := c.graph.Model, c.path
	name := m.Variables[c.driver()].Name
	if t.origin.Cusp {
		c.note("The sweep starts at a cusp, where the motion comes in and goes back another way.")
	} else if t.origin.Singular && c.branch == 0 {
		c.note(fmt.Sprintf("The sweep starts where branches meet, and takes the largest on which %s moves. The analysis lists them; choose another by its number, or by a start hint.", name))
	}
	if c.displaced {
		c.note(fmt.Sprintf("%s cannot leave the start pose with the other freedoms still, so the sweep starts a short way off, and holds them there.", name))
	}
	if c.paced != nil {
		var paced []int
		for _, t := range c.paced {
			paced = append(paced, t.Variable)
		}
		c.note(fmt.Sprintf("%s cannot leave the start pose with the other freedoms still, so %s %s in proportion to it.", name, words.List(names(m, paced)), words.Choose(len(paced), "moves", "move")))
	}
	if p.startsAtDeadPoint {
		c.note(fmt.Sprintf("The start pose is a dead point of %s, with two ways out. A start hint away from it chooses which.", name))
	}
	if p.truncated {
		c.note("A slide can travel without end. It is followed for twice the mechanism's size; give limits, or from and to, for more.")
	}
	for side, at := range [2]float64{p.from, p.to} {
		switch p.terminations[side] {
		case unbounded:
			c.note(fmt.Sprintf("As %s nears %s a slide runs off to infinity, and the sweep ends there.", name, c.quantity(c.driver(), at)))
		case stepFailed:
			c.note(fmt.Sprintf("The motion could not be followed past %s = %s: the pose is too singular, or the loops no longer close.", name, c.quantity(c.driver(), at)))
			if i := slices.IndexFunc(c.held, func(h hold) bool { return m.Variables[h.Variable].Ball }); i >= 0 && side == 1 {
				c.note(fmt.Sprintf("%s is held, and cannot be where its ball's middle angle reaches a quarter turn. Holding other variables may avoid that.", m.Variables[c.held[i].Variable].Name))
			}
		}
	}
	if c.grid.count() == 0 {
		c.note(fmt.Sprintf("No row can be reached: the nearest that %s comes to them is %s.", name, words.List(slices.Compact([]string{c.quantity(c.driver(), p.from), c.quantity(c.driver(), p.to)}))))
	}
	if slices.ContainsFunc(p.arcs, func(s arc) bool { return s.Rounded() }) {
		c.note("Some branches meet only within the tolerance, and were taken to cross. With a smaller tolerance the sweep keeps to the exact branch.")
	}
	if slices.ContainsFunc(p.arcs, func(s arc) bool { return s.Flat() }) {
		c.note("Some branches touch so closely that a stretch of the path is singular within the tolerance. The poses and the event there are approximate, and the rates uncertain.")
	}
	if p.maxResidual > m.Tolerance {
		c.note(fmt.Sprintf("The gap reaches %s of the size on the way, a little over the tolerance.", words.Number(p.maxResidual, 2)))
	}
	if c.excessNullity > 0 {
		c.note("A part of the mechanism is shaky throughout, so its positions are good to only about four digits, and its rates may be far out.")
	}
	if len(c.spins) > 0 {
		c.note(fmt.Sprintf("%s kept from turning.", words.Choose(len(c.spins), "The idle spin is", "The idle spins are")))
	}
}
