package closure

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/internal/model/quantity"
	"linkwise/internal/numeric/partition"
	"linkwise/joints/geometry"
)

// Dividing the equations. A loop and a relation are each one equation here,
// numbered as the Jacobian's blocks are: the loops first.

// Part is some of a graph's equations, in only their own variables. Its graph
// has no links, unless it is the whole.
type Part struct {
	*Graph
	// Variables gives the whole's variable for each of the part's, in order.
	Variables []int
}

// Gather returns the part's entries of a pose or a step of the whole.
func (p Part) Gather(whole []float64) []float64 {
	own := make([]float64, len(p.Variables))
	for i, variable := range p.Variables {
		own[i] = whole[variable]
	}
	return own
}

// Scatter writes the part's entries into a pose or a step of the whole.
func (p Part) Scatter(whole, own []float64) {
	for i, variable := range p.Variables {
		whole[variable] = own[i]
	}
}

// Own returns the part's own numbers for those of the variables that it has.
func (p Part) Own(variables ...int) (own []int) {
	for _, variable := range variables {
		if i, ok := slices.BinarySearch(p.Variables, variable); ok {
			own = append(own, i)
		}
	}
	return own
}

// EquationCount returns the number of loops and relations.
func (g *Graph) EquationCount() int { return len(g.Loops) + len(g.Model.Relations) }

// JointsOf returns the joints with a variable that an equation involves.
func (g *Graph) JointsOf(equation int) (joints []int) {
	if equation < len(g.Loops) {
		for _, c := range g.Loops[equation].Crossings {
			if g.Model.Joints[c.Joint].Freedoms > 0 {
				joints = append(joints, c.Joint)
			}
		}
		return joints
	}
	r := g.Model.Relations[equation-len(g.Loops)]
	if r.Equation != nil {
		_, columns := g.condition(equation - len(g.Loops)).shape(g)
		for _, column := range columns {
			joints = append(joints, g.Model.Variables[column].Joint)
		}
		return slices.Compact(joints)
	}
	for _, t := range r.Terms {
		if joint := g.Model.Variables[t.Variable].Joint; t.Weight != 0 && !slices.Contains(joints, joint) {
			joints = append(joints, joint)
		}
	}
	return joints
}

// Component is a set of equations and joints that shares no joint with any other.
type Component struct {
	Equations, Joints []int
}

// Components divides the joints that are wanted by the equations that are. A
// joint that is in none of them is a component by itself. A nil test wants all.
func (g *Graph) Components(equation, joint func(int) bool) (components []Component) {
	m := g.Model
	unwanted := func(j int) bool { return m.Joints[j].Freedoms == 0 || joint != nil && !joint(j) }
	sets, first := partition.New(len(m.Joints)), slices.Repeat([]int{-1}, g.EquationCount())
	for e := range first {
		if equation == nil || equation(e) {
			joints := slices.DeleteFunc(g.JointsOf(e), unwanted)
			for _, j := range joints {
				first[e] = joints[0]
				sets.Join(j, joints[0])
			}
		}
	}
	number := make([]int, len(m.Joints)) // of each set's component, from 1
	for j := range m.Joints {
		if set := sets.Find(j); !unwanted(j) {
			if number[set] == 0 {
				components = append(components, Component{})
				number[set] = len(components)
			}
			components[number[set]-1].Joints = append(components[number[set]-1].Joints, j)
		}
	}
	for e, j := range first {
		if j >= 0 {
			c := &components[number[sets.Find(j)]-1]
			c.Equations = append(c.Equations, e)
		}
	}
	return components
}

// Restrict returns a component's equations, with every other joint that they
// pass fixed as it is in q. The component's joints must be in order.
func (g *Graph) Restrict(c Component, q []float64) Part {
	whole := g.Model
	var variables []int
	for _, joint := range c.Joints {
		variables = g.appendColumns(variables, joint)
	}
	if len(variables) == len(g.Scale) && len(c.Equations) == g.EquationCount() {
		return Part{g, variables}
	}
	m := &model.Model{Source: whole.Source, Form: whole.Form, Tolerance: whole.Tolerance}
	p := Part{&Graph{Model: m, Size: g.Size, paths: map[int]*linkPath{}}, variables}
	for i, joint := range c.Joints {
		j := whole.Joints[joint]
		for _, v := range whole.Variables[j.First : j.First+j.Freedoms] {
			v.Joint = i
			m.Variables = append(m.Variables, v)
		}
		j.First = len(m.Variables) - j.Freedoms
		m.Joints = append(m.Joints, j)
	}
	p.Scale = p.Gather(g.Scale)
	for _, e := range c.Equations {
		if e < len(g.Loops) {
			loop, rest := p.restrictLoop(g, g.Loops[e], c.Joints, q)
			loop.spans[0] = rest.Mul(loop.spans[0])
			p.Loops = append(p.Loops, loop)
		} else {
			m.Relations = append(m.Relations, p.restrictRelation(g, whole.Relations[e-len(g.Loops)], c.Joints, q))
			if g.magnitudes != nil {
				p.magnitudes = append(p.magnitudes, g.magnitudes[e-len(g.Loops)])
			}
		}
	}
	p.sortJoints()
	return p
}

// restrictLoop merges each joint that is not kept into the link before the next
// that is, and returns what is left after the last.
func (p Part) restrictLoop(g *Graph, loop Loop, kept []int, q []float64) (Loop, geometry.Pose) {
	own, pending := Loop{Size: loop.Size, Bar: loop.Bar}, geometry.Identity()
	for i, c := range loop.Crossings {
		pending = pending.Mul(loop.spans[i])
		if joint, ok := slices.BinarySearch(kept, c.Joint); ok {
			c.Joint = joint
			own.Crossings, own.spans, pending = append(own.Crossings, c), append(own.spans, pending), geometry.Identity()
			continue
		}
		j := &g.Model.Joints[c.Joint]
		across := j.Pair.Pose(Of(j, q), nil)
		if !c.Forward {
			across = across.Inverse()
		}
		pending = pending.Mul(across)
	}
	own.columns = p.Columns(own.Crossings)
	return own, pending
}

// restrictPath is restrictLoop for the way to a link.
func (p Part) restrictPath(g *Graph, path *linkPath, kept []int, q []float64) *linkPath {
	loop, rest := p.restrictLoop(g, path.Loop, kept, q)
	own, product := &linkPath{loop, rest.Mul(path.tail), path.turned}, geometry.Identity()
	for i, c := range path.Crossings {
		j := &g.Model.Joints[c.Joint]
		var screws [pair.MostVariables]geometry.Twist
		across, frame, sign := j.Pair.Pose(Of(j, q), screws[:]), product.Mul(path.spans[i]), 1.0
		if product = frame.Mul(across); !c.Forward {
			product = frame.Mul(across.Inverse())
			frame, sign = product, -1
		}
		for k := range j.Freedoms {
			if p.Own(j.First+k) == nil && !g.Model.Variables[j.First+k].Ball {
				own.turned = r3.Add(own.turned, r3.Scale(sign*q[j.First+k], frame.Rotate(screws[k].Angular)))
			}
		}
	}
	return own
}

func (p Part) restrictRelation(g *Graph, r model.Relation, kept []int, q []float64) model.Relation {
	own := model.Relation{Name: r.Name, Value: r.Value, Wrap: r.Wrap}
	if r.Equation != nil {
		for _, link := range r.Equation.Links() {
			p.paths[link] = p.restrictPath(g, g.paths[link], kept, q)
		}
		own.Equation = r.Equation.Replace(func(part *quantity.Quantity) *quantity.Quantity {
			if part.Op != quantity.Variable {
				return nil
			} else if i := p.Own(part.Index); i != nil {
				return &quantity.Quantity{Op: quantity.Variable, Index: i[0]}
			}
			return quantity.Number(q[part.Index])
		})
	}
	for _, t := range r.Terms {
		if i := p.Own(t.Variable); i != nil {
			own.Terms = append(own.Terms, model.Term{Variable: i[0], Weight: t.Weight})
		} else {
			own.Value -= t.Weight * q[t.Variable]
		}
	}
	return own
}
