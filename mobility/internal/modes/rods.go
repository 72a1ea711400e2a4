package modes

// A rod is a link, or links that the holds make rigid, between two balls and
// nothing else. It only keeps them apart, so a distance joint takes its place,
// and its idle spin is gone from the equations.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/internal/text/expr"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/closure"
)

// rod is some links in the coordinates of the first of them.
type rod struct {
	links   []int
	poses   []geometry.Pose
	ends    []closure.Crossing // out through its two balls
	centres [2]r3.Vec
	length  *expr.Node
}

// reducedModel is a model with distances in place of its rods.
type reducedModel struct {
	whole, model *model.Model
	holds        []Hold // in the reduced model's variables
	rods         []rod
	// link and variable give the reduced model's index for each of the whole, or -1.
	link, variable []int
}

// newReducedModel returns that of a model whose couplings are all by ratios.
func newReducedModel(m *model.Model, holds []Hold) *reducedModel {
	reduced := *m
	reduced.Links, reduced.Joints, reduced.Variables, reduced.Relations = nil, nil, nil, nil
	reduced.Start, reduced.Sweep = model.Start{}, model.Sweep{}
	s := &reducedModel{whole: m, model: &reduced, link: make([]int, len(m.Links)), variable: slices.Repeat([]int{-1}, len(m.Variables))}
	s.findRods(holds)
	for i, link := range m.Links {
		if s.link[i] == 0 {
			s.link[i], reduced.Links = len(reduced.Links), append(reduced.Links, link)
		}
	}
	reduced.Ground = s.link[m.Ground]
	join := func(j model.Joint, variables []model.Variable) {
		j.A.Link, j.B.Link, j.First, j.Freedoms = s.link[j.A.Link], s.link[j.B.Link], len(reduced.Variables), len(variables)
		for _, v := range variables {
			v.Joint = len(reduced.Joints)
			reduced.Variables = append(reduced.Variables, v)
		}
		reduced.Joints = append(reduced.Joints, j)
	}
	for _, j := range m.Joints {
		if s.link[j.A.Link] >= 0 && s.link[j.B.Link] >= 0 {
			for k := range j.Freedoms {
				s.variable[j.First+k] = len(reduced.Variables) + k
			}
			join(j, m.Variables[j.First:j.First+j.Freedoms])
		}
	}
	for _, r := range s.rods {
		join(r.joint(m.Links[r.links[0]].Name))
	}
	for _, r := range m.Relations {
		reduced.Relations = append(reduced.Relations, r.Renumbered(s.variable))
	}
	for _, h := range holds {
		if h.Variable = s.variable[h.Variable]; h.Variable >= 0 {
			s.holds = append(s.holds, h)
		}
	}
	return s
}

// joint returns the distance joint that stands for a rod, and its variables.
func (r *rod) joint(name string) (model.Joint, []model.Variable) {
	length := r3.Norm(r3.Sub(r.centres[1], r.centres[0]))
	chain, _ := pair.NewChain(joints.Distance, length) // a norm is a valid distance
	var variables []model.Variable
	for _, v := range chain.Variables() {
		variables = append(variables, model.Variable{Name: name + "." + v.Name, Angle: v.Angle, Periodic: v.Periodic, Ball: v.Ball})
	}
	return model.Joint{Name: name, Type: joints.Distance, Value: length, Written: r.length, Pair: chain, A: r.ends[0].To, B: r.ends[1].To}, variables
}

// findRods lists the rods, and marks their links with -1.
func (s *reducedModel) findRods(holds []Hold) {
	m := s.whole
	held, coupled := make([]*Hold, len(m.Joints)), make([]bool, len(m.Joints))
	for _, h := range holds {
		held[m.Variables[h.Variable].Joint] = &h
	}
	for _, r := range m.Relations {
		for _, t := range r.Terms {
			coupled[m.Variables[t.Variable].Joint] = true
		}
	}
	ball := func(c closure.Crossing) bool {
		return m.Joints[c.Joint].Class() == joints.S && held[c.Joint] == nil && !coupled[c.Joint] && s.link[c.To.Link] == 0
	}
	welded := func(joint int) bool {
		class := m.Joints[joint].Class()
		return class == joints.F || class == joints.P && held[joint] != nil && !coupled[joint]
	}
	leaving := attachments(m)
	for link := range m.Links {
		if s.link[link] < 0 || !slices.ContainsFunc(leaving[link], ball) {
			continue
		}
		tree := spanningTree(leaving, link, welded)
		r := rod{links: []int{link}}
		for _, c := range tree {
			r.links = append(r.links, c.To.Link)
		}
		crossings := 0
		for _, own := range r.links {
			for _, c := range leaving[own] {
				if crossings++; ball(c) && !slices.Contains(r.links, c.To.Link) {
					r.ends = append(r.ends, c)
				}
			}
		}
		if len(r.ends) != 2 || crossings != 2+2*len(tree) || slices.Contains(r.links, m.Ground) || r.ends[0].To.Link == r.ends[1].To.Link {
			continue
		}
		if r.measure(m, tree, held); r3.Norm(r3.Sub(r.centres[1], r.centres[0])) > m.Tolerance*m.Size() {
			s.rods = append(s.rods, r)
			for _, own := range r.links {
				s.link[own] = -1
			}
		}
	}
}

// measure places a rod's links, and finds its length as an expression.
func (r *rod) measure(m *model.Model, tree []closure.Crossing, held []*Hold) {
	written := func(f model.Ref) *model.Placing { return &m.Links[f.Link].Features[f.Feature].Written }
	r.poses = []geometry.Pose{geometry.Identity()}
	first := []model.Vector{written(r.ends[0].From).At} // the first centre, in each link
	for _, c := range tree {
		var slide Hold
		if h := held[c.Joint]; h != nil && c.Forward {
			slide = *h
		} else if h != nil {
			slide = Hold{Value: -h.Value, Written: h.Written.Negated()}
		}
		from := slices.Index(r.links, c.From.Link)
		r.poses = append(r.poses, r.poses[from].Mul(m.Frame(c.From)).Mul(geometry.Translation(r3.Vec{X: slide.Value})).Mul(m.Frame(c.To).Inverse()))
		first = append(first, transfer(first[from], written(c.From), written(c.To), slide.Written))
	}
	for k, end := range r.ends {
		r.centres[k] = r.poses[slices.Index(r.links, end.From.Link)].Apply(m.Frame(end.From).Origin)
	}
	r.length = first[slices.Index(r.links, r.ends[1].From.Link)].Minus(written(r.ends[1].From).At).Norm()
}

// transfer returns a point of one link in the coordinates of another, whose
// frame lies so far along the X of the first one's frame.
func transfer(point model.Vector, from, to *model.Placing, slide *expr.Node) model.Vector {
	axes := func(p *model.Placing) [3]model.Vector {
		z := p.Axis.Cross(p.Ref)
		return [3]model.Vector{p.Axis, z.Cross(p.Axis), z}
	}
	moved, far := to.At, axes(to)
	for i, axis := range axes(from) {
		coordinate := point.Minus(from.At).Dot(axis).Over(axis.Norm())
		if i == 0 {
			coordinate = coordinate.Minus(slide)
		}
		for k := range moved {
			moved[k] = moved[k].Plus(coordinate.Times(far[i][k]).Over(far[i].Norm()))
		}
	}
	return moved
}

// expand returns the whole model's variables, given the poses of the reduced model's
// links and the variables of its joints without a ball. Each rod is turned from
// its own coordinates the shortest way.
func (s *reducedModel) expand(reduced []geometry.Pose, values []float64) []float64 {
	m := s.whole
	links := make([]geometry.Pose, len(m.Links))
	for i, at := range s.link {
		if at >= 0 {
			links[i] = reduced[at]
		}
	}
	feature := func(f model.Ref) geometry.Pose { return links[f.Link].Mul(m.Frame(f)) }
	for _, r := range s.rods {
		foot, head := feature(r.ends[0].To).Origin, feature(r.ends[1].To).Origin
		own, world := r3.Unit(r3.Sub(r.centres[1], r.centres[0])), r3.Unit(r3.Sub(head, foot))
		pivot := geometry.Frame(r3.Vec{}, own, r3.Cross(own, world)).Y
		turn := geometry.Rotation(r3.Scale(math.Atan2(r3.Norm(r3.Cross(own, world)), r3.Dot(own, world)), pivot))
		for k, link := range r.links {
			links[link] = geometry.Translation(foot).Mul(turn).Mul(geometry.Translation(r3.Scale(-1, r.centres[0]))).Mul(r.poses[k])
		}
	}
	q := make([]float64, len(m.Variables))
	for i := range m.Joints {
		switch j := &m.Joints[i]; {
		case j.Freedoms == 0:
		case algebra.HasBall(j), s.variable[j.First] < 0:
			copy(q[j.First:], j.Pair.Fit(feature(j.A).Inverse().Mul(feature(j.B))))
		default:
			copy(closure.Of(j, q), values[s.variable[j.First]:])
		}
	}
	return q
}
