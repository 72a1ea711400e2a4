package plan

// Kramer's loci for curves that touch: the centre of a circle that touches a line lies on
// a parallel line, and that of one which touches a circle on a circle about its centre.
// So a contact is planned as the hinges and slides that it is equivalent to, with hidden
// links between them, and the dyads of those intersect the loci.

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/curve"
	"linkwise/internal/model/pair"
	"linkwise/internal/text/words"
	"linkwise/joints"
	"linkwise/joints/geometry"
)

// equivalent is a model with lower pairs in place of its contacts between lines and
// circles, and a slide for each free radius. It has the same variables, and its links
// and their features start with the written model's.
type equivalent struct {
	*model.Model
	written *model.Model
	// stands gives the written joint that a hidden link is a part of.
	stands map[int]*model.Joint
}

func newEquivalent(m *model.Model) equivalent {
	e := equivalent{m, m, map[int]*model.Joint{}}
	replaced := func(j model.Joint) bool {
		_, ok := j.Elements()
		return ok && j.Chain() == nil
	}
	if !slices.ContainsFunc(m.Joints, replaced) {
		return e
	}
	lower := *m
	e.Model, lower.Links, lower.Variables, lower.Joints = &lower, slices.Clone(m.Links), slices.Clone(m.Variables), nil
	for i, j := range m.Joints {
		if replaced(j) {
			lower.Joints = append(lower.Joints, e.lowerPairs(&m.Joints[i])...)
		} else {
			lower.Joints = append(lower.Joints, j)
		}
	}
	for i, j := range lower.Joints {
		for k := range j.Freedoms {
			lower.Variables[j.First+k].Joint = i
		}
	}
	return e
}

// lowerPairs returns a joint for each variable of one, in their order.
func (e equivalent) lowerPairs(j *model.Joint) []model.Joint {
	feature := func(link int, frame geometry.Pose) model.Ref {
		own := &e.Links[link].Features
		*own = append(slices.Clip(*own), model.Feature{Frame: frame, Implicit: true})
		return model.Ref{Link: link, Feature: len(*own) - 1}
	}
	if j.IsRadius() {
		e.stands[j.B.Link] = j
	}
	elements, _ := j.Elements()
	offset, _ := e.Offset(j)
	pairs, link, frame := make([]model.Joint, j.Freedoms), j.A.Link, e.Frame(j.A)
	for i, element := range elements {
		if element.Kind == joints.Shift {
			frame = frame.Mul(geometry.Translation(r3.Scale(offset, element.Axis)))
			continue
		}
		own := model.Joint{Name: j.Name, Type: joints.P, First: j.First + element.First, Freedoms: 1, Hidden: j.Hidden}
		if element.Kind == joints.Turn {
			own.Type = joints.R
		}
		own.Pair, _ = pair.NewChain(own.Type, 0) // these take no value
		axis := geometry.Frame(r3.Vec{}, element.Axis, r3.Vec{X: 1, Y: 1, Z: 1})
		own.A = feature(link, frame.Mul(axis))
		if link, frame = j.B.Link, e.Frame(j.B); i < len(elements)-1 {
			link, frame = len(e.Links), geometry.Identity()
			e.stands[link], e.Links = j, append(e.Links, model.Link{Hidden: true})
		}
		own.B = feature(link, frame.Mul(axis))
		pairs[element.First] = own
	}
	return pairs
}

// visible returns those of some links that are no part of a contact or a radius.
func (e equivalent) visible(links []int) []int {
	return slices.DeleteFunc(slices.Clone(links), func(link int) bool { return e.stands[link] != nil })
}

// contactAt returns the written contact that an edge is a part of, or nil.
func (e equivalent) contactAt(at edge) *model.Joint {
	if j := cmp.Or(e.stands[at.near.Link], e.stands[at.far.Link]); j != nil && j.Contact() != nil {
		return j
	}
	return nil
}

// linkNames names some links, with the radii among them. Contacts are named only if
// there is nothing else.
func (e equivalent) linkNames(links []int) string {
	var names, radii, contacts []string
	for _, link := range links {
		switch j := e.stands[link]; {
		case j == nil:
			names = append(names, e.Links[link].Name)
		case j.IsRadius():
			radii = append(radii, e.Variables[j.First].Name)
		case !slices.Contains(contacts, "the contact "+j.Name):
			contacts = append(contacts, "the contact "+j.Name)
		}
	}
	if names = append(names, radii...); names == nil {
		return words.List(contacts)
	}
	return words.List(names)
}

// inLoci returns a closed form as it is, unless it solves a contact. It is then told by the
// loci, given the joints that it solves and the bodies that it moves onto a base.
func (p *planner) inLoci(step Step, solved []edge, base int, bodies ...int) Step {
	var contacts []*model.Joint
	var moves, loci []string
	for _, e := range solved {
		switch j := p.equivalent.contactAt(e); {
		case j == nil && e.class == joints.R:
			moves = append(moves, "turn about "+e.Name)
		case j == nil:
			moves = append(moves, "slide along "+e.Name)
		case !slices.Contains(contacts, j):
			contacts, loci = append(contacts, j), append(loci, p.locusOf(j, base))
		}
	}
	if contacts == nil {
		return step
	}
	var links []int
	for _, body := range bodies {
		links = append(links, p.members[body]...)
	}
	step.Method = "contact loci"
	switch links = p.equivalent.visible(links); {
	case len(links) == 0:
		step.Text = fmt.Sprintf("Find where %s touches %s.", p.Model.FeatureName(contacts[0].A), p.Model.FeatureName(contacts[0].B))
	case moves == nil:
		step.Text = fmt.Sprintf("Place %s: %s.", p.equivalent.linkNames(links), words.List(loci))
	default:
		step.Text = fmt.Sprintf("Place %s: %s until %s.", p.equivalent.linkNames(links), words.List(moves), words.List(loci))
	}
	return step
}

// locusOf says where a contact keeps a pin or the centre of a circle, preferring one
// that is not on the base.
func (p *planner) locusOf(j *model.Joint, base int) string {
	c, m, side := j.Contact(), p.Model, 1
	if own := c.Curves[1]; c.Curves[0].IsPoint() || own.Kind == curve.Line || !own.IsPoint() && c.Curves[0].Kind == curve.Circle && p.bodyOf(j.B) == base {
		side = 0
	}
	own, other := m.FeatureName(j.End(side)), m.FeatureName(j.End(1-side))
	offset, _ := m.Offset(j)
	distance, line := words.Quantity(math.Abs(offset), m.Units.Length), c.Curves[1-side].Kind == curve.Line
	switch free := c.Curves[0].Free || c.Curves[1].Free; {
	case c.Curves[side].IsPoint():
		return own + " lies on " + other
	case free && line:
		distance = "its radius"
	case free && c.Outside():
		distance = "the sum of their radii"
	case free:
		distance = "the difference of their radii"
	}
	if line {
		return fmt.Sprintf("the centre of %s lies on a line parallel to %s (at %s)", own, other, distance)
	}
	return fmt.Sprintf("the centre of %s lies on a circle about that of %s (at %s)", own, other, distance)
}

// whyGeneral returns a clause on the contacts that have no loci, or nothing.
func (p *planner) whyGeneral() string {
	var names []string
	for i := range p.Model.Joints {
		if j := &p.Model.Joints[i]; j.Contact() != nil && !p.allKnown(i) {
			names = append(names, j.Name)
		}
	}
	if names == nil {
		return ""
	}
	return fmt.Sprintf(", since %s %s a curve that is neither a line nor a circle", words.List(names), words.Choose(len(names), "follows", "each follow"))
}
