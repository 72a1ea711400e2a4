package repair

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/text/words"
	"linkwise/joints/geometry"
)

// The common mistakes. Each is recognised by correcting it and finding that the
// conflict goes away.

// mostSuspects bounds the corrections that are tried for one kind of mistake.
const mostSuspects = 24

func (e *diagnoser) assemblyMistakes(c conflictSet) []Slip {
	if c.open < 0 {
		return nil
	}
	// Links that merely fall short leave no angle open, and turning one over is
	// then a far-fetched cure.
	if turn, slide := c.nearest.Opening(c.open); r3.Norm(turn) < r3.Norm(slide)/c.nearest.Size/100 {
		if slips := e.unreachableLengths(c, r3.Norm(slide)); slips != nil {
			return slips
		}
	}
	return e.reversedAxes(c)
}

// resolves reports whether the conflict closes after an edit.
func (e *diagnoser) resolves(c conflictSet, edit func(*editedModel)) bool {
	d := newEditedModel(e.model, e.Q)
	edit(d)
	return d.keepOnly(e.constraints, func(i int) bool { return c.kept[i] }).search(e.ctx, fewStarts).closed()
}

// end returns one of a joint's two features, so that it can be replaced.
func end(j *model.Joint, second bool) *model.Ref {
	if second {
		return &j.B
	}
	return &j.A
}

func (e *diagnoser) reversedAxes(c conflictSet) []Slip {
	type suspect struct {
		name, joint string
		odd         int
	}
	var suspects []suspect
	turn, _ := c.nearest.Opening(c.open)
	tried := 0
	for i, constraint := range e.constraints {
		if !c.kept[i] || constraint.bar != nil || constraint.relation >= 0 || tried >= mostSuspects {
			continue
		}
		// A curve that is turned over is also mirrored, which mends a gap only by chance.
		if t := e.model.Joints[i].Traits(); !t.Directed() && !(t.Curved && r3.Norm(turn) > math.Pi/2) {
			continue
		}
		for _, second := range []bool{false, true} {
			ref := *end(&e.model.Joints[i], second)
			reversed := e.model.Frame(ref)
			reversed.X, reversed.Z = r3.Scale(-1, reversed.X), r3.Scale(-1, reversed.Z)
			if tried++; e.resolves(c, func(d *editedModel) { *end(&d.Joints[i], second) = d.addFeature(ref.Link, reversed) }) {
				suspects = append(suspects, suspect{e.model.FeatureName(ref), constraint.name, e.opposedAxes(i, second)})
			}
		}
	}
	if len(suspects) == 0 {
		return nil
	}
	slices.SortStableFunc(suspects, func(a, b suspect) int { return cmp.Compare(b.odd, a.odd) })
	slip := Slip{Kind: ReversedAxis}
	for _, s := range suspects {
		slip.Subjects = append(slip.Subjects, s.name)
	}
	slip.Text = fmt.Sprintf("The axis of %s, in the joint %s, may point the wrong way: reversed, the conflict goes. Axes that a joint aligns must point the same way.", suspects[0].name, suspects[0].joint)
	if len(suspects) > 1 {
		slip.Text += " Reversing " + words.Either(slip.Subjects[1:]) + " would do as well."
	}
	return []Slip{slip}
}

// opposedAxes counts the axes that a joint's feature points against as the file
// writes them: its partner's, and the others of its link. A negative axis is
// also likelier to be the mistake than a positive one.
func (e *diagnoser) opposedAxes(joint int, second bool) (count int) {
	j := &e.model.Joints[joint]
	ref := *end(j, second)
	axis := e.model.Frame(ref).X
	others := []geometry.Pose{e.model.Frame(*end(j, !second)), {X: r3.Vec{X: 1, Y: 1, Z: 1}}}
	for _, f := range e.model.Links[ref.Link].Features {
		if !f.Implicit {
			others = append(others, f.Frame)
		}
	}
	for _, other := range others {
		if r3.Dot(axis, other.X) < -0.9 {
			count++
		}
	}
	return count
}

// member is a link or a bar of a conflict, and a way to make it longer.
type member struct {
	name     string
	ground   bool
	length   float64
	lengthen func(d *editedModel, by float64)
}

// members returns the bars of a conflict, or its links that have just two joints in it.
func (e *diagnoser) members(c conflictSet) (members []member) {
	m := e.model
	type attachment struct {
		joint  int
		second bool
	}
	attached := make([][]attachment, len(m.Links))
	for i, constraint := range e.constraints {
		for _, joint := range constraint.joints {
			if j := &m.Joints[joint]; c.kept[i] && j.Traits().Rod() {
				members = append(members, member{constraint.name, false, j.Value, func(d *editedModel, by float64) {
					d.retype(joint, j.Type, j.Value+by, j.Pair.Pose(d.values[joint], nil))
				}})
			} else if c.kept[i] {
				attached[j.A.Link], attached[j.B.Link] = append(attached[j.A.Link], attachment{joint, false}), append(attached[j.B.Link], attachment{joint, true})
			}
		}
	}
	for link, ends := range attached {
		if len(ends) != 2 || m.Links[link].Point {
			continue
		}
		near, far := m.Frame(*end(&m.Joints[ends[0].joint], ends[0].second)), m.Frame(*end(&m.Joints[ends[1].joint], ends[1].second))
		along := r3.Sub(far.Origin, near.Origin)
		members = append(members, member{m.Links[link].Name, link == m.Ground, r3.Norm(along), func(d *editedModel, by float64) {
			moved := far
			moved.Origin = r3.Add(far.Origin, r3.Scale(by, r3.Unit(along)))
			*end(&d.Joints[ends[1].joint], ends[1].second) = d.addFeature(link, moved)
		}})
	}
	return members[:min(len(members), mostSuspects)]
}

// unreachableLengths finds the members that close the loop at any of several greater
// lengths. Dimensions that must agree exactly do so at one length only.
func (e *diagnoser) unreachableLengths(c conflictSet, gap float64) []Slip {
	var short, long []string
	for _, m := range e.members(c) {
		cures := func(by float64) bool {
			return m.length > 0 && m.length+1.4*by > 0 &&
				e.resolves(c, func(d *editedModel) { m.lengthen(d, 1.4*by) }) && e.resolves(c, func(d *editedModel) { m.lengthen(d, 1.25*by) })
		}
		if !m.ground && cures(gap) {
			short = append(short, m.name)
		} else if !m.ground && cures(-gap) {
			long = append(long, m.name)
		}
	}
	by := words.Quantity(rounded(gap, len(c.nearest.Loops)), e.model.Units.Length)
	switch {
	case len(short) > 0:
		text := fmt.Sprintf("%s %s too short to reach, by %s. Lengthen %s", words.List(short), words.Choose(len(short), "is", "are"), by, words.Choose(len(short), "it", "any of them"))
		if len(long) > 0 {
			text += ", or shorten " + words.Either(long)
		}
		return []Slip{{Kind: OutOfReach, Subjects: short, Text: text + "."}}
	case len(long) > 0:
		return []Slip{{Kind: OutOfReach, Subjects: long, Text: fmt.Sprintf("%s %s too long for the rest to reach, by %s.", words.List(long), words.Choose(len(long), "is", "are"), by)}}
	}
	return nil
}
