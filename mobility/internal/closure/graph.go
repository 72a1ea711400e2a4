// Package closure turns a model into its loop-closure equations and solves
// them. The unknowns are the joint variables, and each loop of a short cycle
// basis gives one matrix equation (Ruiz 1994, chapters 4 and 5).
//
// A pose is a slice q of the model's variables. A step is a slice of the same
// length in scaled coordinates: radians for a turn, and for a slide the size
// of the smallest loop through it. Nothing here depends on the unit of length.
package closure

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/numeric/partition"
	"linkwise/joints"
	"linkwise/joints/geometry"
)

// Graph is the constraint graph of a model. It does not change once built.
type Graph struct {
	Model *model.Model
	Size  float64
	Loops []Loop
	// Tree reaches every link from the ground, each after the one it hangs from.
	Tree []Crossing
	// Scale is the change in each variable for a unit step.
	Scale []float64
	// LinkScale is the size of the smallest loop through each link.
	LinkScale []float64

	parent []int // for each link, its crossing in Tree; -1 for the ground
	// cutShort marks a graph whose loops were too long to list. It is not tractable.
	cutShort bool
	balls    []int  // the joints whose steps are not plain sums
	hinges   []bool // for each joint, whether it is a single turn
	// swings are the columns that point a rod. Their axes spin round it as it passes
	// the pole of its two angles, so they make no pivots; its ends always do.
	swings []int
	// paths lead to the links that the model's equations depend on, and magnitudes has
	// an entry for each relation if any is an equation.
	paths      map[int]*linkPath
	magnitudes []float64
}

// Crossing is a joint, passed from one of its features to the other.
type Crossing struct {
	Joint    int
	From, To model.Ref
	Forward  bool // from the joint's first feature to its second
}

// Loop is a closed walk through the graph. Its last joint closes it: that one
// is in no earlier loop, and not in the tree.
type Loop struct {
	Crossings []Crossing
	// Size is the longest stretch of a link between two of the loop's joints.
	Size float64
	// Bar is the one bar of a framework that the loop passes, or nil.
	Bar *model.Bar

	spans   []geometry.Pose // to each joint's near feature from the far one of the joint before
	columns []int
}

// NewGraph finds the loops of a model in which every link is tied to the ground.
func NewGraph(m *model.Model) *Graph {
	g := &Graph{Model: m, Size: m.Size()}
	chords, depth := g.growTree(func(int) bool { return true })
	reach := func(joint int) int { return depth[m.Joints[joint].A.Link] + depth[m.Joints[joint].B.Link] }
	slices.SortStableFunc(chords, func(a, b int) int { return cmp.Compare(reach(a), reach(b)) })
	return g.close(chords)
}

// NewGraphInOrder is like NewGraph, but takes the joints as the file lists
// them: each loop is closed by its latest joint, through earlier ones only.
func NewGraphInOrder(m *model.Model) *Graph {
	g := &Graph{Model: m, Size: m.Size()}
	connected, joins := partition.New(len(m.Links)), make([]bool, len(m.Joints))
	for i, j := range m.Joints {
		joins[i] = connected.Join(j.A.Link, j.B.Link)
	}
	chords, _ := g.growTree(func(joint int) bool { return joins[joint] })
	return g.close(chords)
}

// mostCrossings bounds the memory of the loops.
const mostCrossings = 1_000_000

// close makes a loop of each joint that is not in the tree.
func (g *Graph) close(chords []int) *Graph {
	m := g.Model
	search := newPathSearch(len(m.Links))
	for _, c := range g.Tree {
		search.add(g, c.Joint)
	}
	crossings := 0
	for _, joint := range chords {
		if crossings > mostCrossings {
			g.cutShort = true
			break
		}
		closing := g.cross(joint, m.Joints[joint].A.Link)
		path := search.shortest(g, closing.To.Link, closing.From.Link)
		g.Loops, crossings = append(g.Loops, g.newLoop(append(path, closing))), crossings+len(path)
		// Each bar is closed through the ground, so that it is in one loop only.
		if !m.Form.Bars() {
			search.add(g, joint)
		}
	}
	g.nameBars()
	g.setScales()
	g.sortJoints()
	g.findPaths()
	g.weighEquations()
	return g
}

// sortJoints finds the joints that the arithmetic treats apart.
func (g *Graph) sortJoints() {
	m := g.Model
	g.hinges = make([]bool, len(m.Joints))
	for i, j := range m.Joints {
		g.hinges[i] = j.Chain() != nil && j.Chain().Hinge()
		if m.HasBall(&j) {
			g.balls = append(g.balls, i)
			if e := j.Chain().Elements()[0]; e.Kind == joints.Swing {
				g.swings = append(g.swings, j.First+e.First, j.First+e.First+1)
			}
		}
	}
}

// cross returns the crossing of a joint that starts on the given link.
func (g *Graph) cross(joint, from int) Crossing {
	j := &g.Model.Joints[joint]
	if j.A.Link == from {
		return Crossing{joint, j.A, j.B, true}
	}
	return Crossing{joint, j.B, j.A, false}
}

// growTree builds a breadth-first tree from the ground out of the joints that
// are allowed. It returns the joints left over, and each link's depth.
func (g *Graph) growTree(allowed func(joint int) bool) (chords, depth []int) {
	m := g.Model
	attached := make([][]int, len(m.Links))
	for i, j := range m.Joints {
		attached[j.A.Link] = append(attached[j.A.Link], i)
		attached[j.B.Link] = append(attached[j.B.Link], i)
	}
	g.parent = slices.Repeat([]int{-1}, len(m.Links))
	depth, inTree := make([]int, len(m.Links)), make([]bool, len(m.Joints))
	for queue := []int{m.Ground}; len(queue) > 0; queue = queue[1:] {
		for _, joint := range attached[queue[0]] {
			c := g.cross(joint, queue[0])
			if link := c.To.Link; link != m.Ground && g.parent[link] < 0 && allowed(joint) {
				g.parent[link], depth[link], inTree[joint] = len(g.Tree), depth[queue[0]]+1, true
				g.Tree, queue = append(g.Tree, c), append(queue, link)
			}
		}
	}
	for joint := range m.Joints {
		if !inTree[joint] {
			chords = append(chords, joint)
		}
	}
	return chords, depth
}

// PathTo returns the crossings of the tree that lead from the ground to a link.
func (g *Graph) PathTo(link int) []Crossing {
	var path []Crossing
	for at := g.parent[link]; at >= 0; at = g.parent[g.Tree[at].From.Link] {
		path = append(path, g.Tree[at])
	}
	slices.Reverse(path)
	return path
}

// Closer returns the joint that closes the loop.
func (l *Loop) Closer() int { return l.Crossings[len(l.Crossings)-1].Joint }

// Base returns the feature where the loop's product starts and should end: the
// far one of the joint that closes it.
func (l *Loop) Base() model.Ref { return l.Crossings[len(l.Crossings)-1].To }

// Columns returns the variables of the joints crossed.
func (g *Graph) Columns(crossings []Crossing) []int {
	var columns []int
	for _, c := range crossings {
		columns = g.appendColumns(columns, c.Joint)
	}
	return columns
}

func (g *Graph) appendColumns(columns []int, joint int) []int {
	j := &g.Model.Joints[joint]
	for k := range j.Freedoms {
		columns = append(columns, j.First+k)
	}
	return columns
}

// A loop far smaller than the mechanism is a point blurred by rounding, and is
// judged at the mechanism's size.
const pointLoop = 3e-6

func (g *Graph) newLoop(crossings []Crossing) Loop {
	m := g.Model
	loop := Loop{Crossings: crossings, columns: g.Columns(crossings), spans: make([]geometry.Pose, len(crossings))}
	loop.measure(m)
	for i, c := range crossings {
		loop.Size = max(loop.Size, r3.Norm(loop.spans[i].Origin), m.Joints[c.Joint].Length())
	}
	if loop.Size < pointLoop*g.Size {
		loop.Size = g.Size
	}
	return loop
}

func (l *Loop) measure(m *model.Model) {
	for i, c := range l.Crossings {
		l.spans[i] = m.Frame(l.Crossings[(i+len(l.Crossings)-1)%len(l.Crossings)].To).Inverse().Mul(m.Frame(c.From))
	}
}

// Refresh takes up new frames of the model's features. Only the owner of a
// model that nothing else reads may change them.
func (g *Graph) Refresh() {
	for i := range g.Loops {
		g.Loops[i].measure(g.Model)
	}
	g.findPaths()
}

// Resized returns the graph of a model with the same links and joints but other
// features. It keeps the loops and the scales, so that residuals compare.
func (g *Graph) Resized(m *model.Model) *Graph {
	resized := *g
	resized.Model, resized.Loops = m, slices.Clone(g.Loops)
	recross := func(crossings []Crossing) []Crossing {
		crossings = slices.Clone(crossings)
		for i, c := range crossings {
			crossings[i] = resized.cross(c.Joint, c.From.Link)
		}
		return crossings
	}
	resized.Tree = recross(g.Tree)
	for i := range resized.Loops {
		loop := &resized.Loops[i]
		loop.Crossings, loop.spans = recross(loop.Crossings), slices.Clone(loop.spans)
	}
	resized.Refresh()
	return &resized
}

// Perturbed returns the graph with a random error in every link of every loop, of about
// the given size in radians and in sizes of the loop.
func (g *Graph) Perturbed(size float64, rng *rand.Rand) *Graph {
	random := func(size float64) r3.Vec {
		return r3.Scale(size, r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()})
	}
	perturbed := *g
	perturbed.Loops = slices.Clone(g.Loops)
	for i, loop := range g.Loops {
		perturbed.Loops[i].spans = nil
		for _, own := range loop.spans {
			perturbed.Loops[i].spans = append(perturbed.Loops[i].spans, own.Mul(geometry.Translation(random(size*loop.Size))).Mul(geometry.Rotation(random(size))))
		}
	}
	return &perturbed
}

func (g *Graph) nameBars() {
	bars := make([]*model.Bar, len(g.Model.Joints))
	for i, bar := range g.Model.Bars {
		bars[bar.Joint] = &g.Model.Bars[i]
	}
	for i, loop := range g.Loops {
		for _, c := range loop.Crossings {
			g.Loops[i].Bar = cmp.Or(g.Loops[i].Bar, bars[c.Joint])
		}
		// A bar's loop runs through the ground, but is no bigger than the bar.
		if bar := g.Loops[i].Bar; bar != nil {
			g.Loops[i].Size = bar.Length
		}
	}
}

func (g *Graph) setScales() {
	m := g.Model
	g.Scale = slices.Repeat([]float64{g.Size}, len(m.Variables))
	g.LinkScale = slices.Repeat([]float64{g.Size}, len(m.Links))
	for _, loop := range g.Loops {
		for _, column := range loop.columns {
			g.Scale[column] = min(g.Scale[column], loop.Size)
		}
		for _, c := range loop.Crossings {
			g.LinkScale[c.To.Link] = min(g.LinkScale[c.To.Link], loop.Size)
		}
	}
	for i, v := range m.Variables {
		if v.Angle {
			g.Scale[i] = 1
		} else if v.Scale != 0 {
			g.Scale[i] = v.Scale
		}
	}
}
