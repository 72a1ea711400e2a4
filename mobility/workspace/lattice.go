package workspace

// A cubic lattice, and the sites at which a region meets it.

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
)

// lattice measures a region of any dimension by counting. A volume holds its nodes, a
// surface is pierced by its lines, and a curve passes through its planes. Each such site
// is in a family: the axes along which its coordinates are whole numbers.
type lattice struct {
	origin   r3.Vec
	axes     [3]r3.Vec
	pitch    float64
	families [][]int
	// layer keeps the sites of a volume to the plane of the first two axes.
	layer bool
}

// The families of each kind of region. Where there are three, the i-th is of the planes
// across axis i, or of the lines along it.
var (
	ofCurve   = [][]int{{0}, {1}, {2}}
	ofSurface = [][]int{{1, 2}, {0, 2}, {0, 1}}
	ofPlane   = [][]int{{0, 1}}
	ofVolume  = [][]int{{0, 1, 2}}
)

// address names a node, line or plane of the lattice.
type address struct {
	family int32
	index  [3]int32
}

func (l *lattice) curved() bool { return len(l.families) > 1 }

func (l *lattice) dimension() int { return len(l.families[0]) }

// coordinates returns a position along the axes, in pitches.
func (l *lattice) coordinates(p r3.Vec) (c [3]float64) {
	for i, axis := range l.axes {
		c[i] = r3.Dot(axis, r3.Sub(p, l.origin)) / l.pitch
	}
	return c
}

// goals returns what puts the point on an address.
func (l *lattice) goals(s *space, a address) []goal {
	goals, terms := make([]goal, 0, 3), make([]model.Term, 0, 9)
	for _, i := range l.families[a.family] {
		axis := l.axes[i]
		terms = append(terms, model.Term{Variable: s.point, Weight: axis.X}, model.Term{Variable: s.point + 1, Weight: axis.Y}, model.Term{Variable: s.point + 2, Weight: axis.Z})
		goals = append(goals, goal{terms[len(terms)-3:], (r3.Dot(axis, l.origin) + float64(a.index[i])*l.pitch) / s.unit()})
	}
	return goals
}

// grazing is the squared cosine under which a family counts for nothing, since it meets
// the region at too fine an angle. One of the three always has a third or more.
const grazing = 0.1

// weight returns the length, area or volume that a site stands for, given the region's
// tangent or normal there. A family alone would give pitchᵈ over the cosine, and the
// three share the region by a partition of unity.
func (l *lattice) weight(family int32, direction r3.Vec) float64 {
	cell := math.Pow(l.pitch, float64(l.dimension()))
	if !l.curved() {
		return cell
	}
	var shares [3]float64
	for i, axis := range l.axes {
		cosine := r3.Dot(axis, direction)
		shares[i] = max(0, cosine*cosine-grazing)
	}
	if shares[family] == 0 {
		return 0
	}
	return cell * shares[family] / (shares[0] + shares[1] + shares[2]) / math.Abs(r3.Dot(l.axes[family], direction))
}

// target is an address to move to, and where the point is expected to meet it.
type target struct {
	address
	at [3]float64
}

// around appends the targets next to a place: its neighbours in a family that it is a site
// of, and in any other the corners of its cell. The own family of a place that is no site is -1.
func (l *lattice) around(targets []target, at [3]float64, own int32, direction r3.Vec) []target {
	for f, axes := range l.families {
		family := int32(f)
		if cosine := r3.Dot(l.axes[f], direction); l.curved() && cosine*cosine < grazing/2 {
			continue
		}
		base, moving := address{family: family}, axes
		if l.layer {
			moving = axes[:2]
		}
		if family == own {
			for _, i := range moving {
				base.index[i] = int32(math.Round(at[i]))
			}
			for k := range 2 * len(moving) {
				next := base
				next.index[moving[k/2]] += int32(1 - k%2*2)
				targets = append(targets, l.expect(next, at, direction))
			}
			continue
		}
		for corner := range 1 << len(moving) {
			for k, i := range moving {
				base.index[i] = int32(math.Floor(at[i])) + int32(corner>>k&1)
			}
			targets = append(targets, l.expect(base, at, direction))
		}
	}
	return targets
}

// expect returns where the tangent line or plane at a place meets an address.
func (l *lattice) expect(a address, at [3]float64, direction r3.Vec) target {
	t := target{a, at}
	for _, i := range l.families[a.family] {
		t.at[i] = float64(a.index[i])
	}
	if !l.curved() {
		return t
	}
	own := r3.Dot(l.axes[a.family], direction)
	for i, axis := range l.axes {
		switch slope := r3.Dot(axis, direction) / own; {
		case i == int(a.family):
		case l.dimension() == 1:
			t.at[i] += slope * (t.at[a.family] - at[a.family])
		default:
			t.at[a.family] -= slope * (t.at[i] - at[i])
		}
	}
	return t
}

var worldAxes = [3]r3.Vec{{X: 1}, {Y: 1}, {Z: 1}}

// skewAxes returns axes at no simple angle to the world's, so that a flat face or a straight
// edge takes its fair share of nodes. Given a normal, that is the third.
func skewAxes(normal r3.Vec) (axes [3]r3.Vec) {
	turn := r3.NewRotation(0.8731, r3.Vec{X: 0.3907, Y: -0.7193, Z: 0.5743})
	if normal != (r3.Vec{}) {
		axes, turn = planeAxes(normal), r3.NewRotation(math.Atan(1/math.Phi), normal)
	} else {
		axes = worldAxes
	}
	for i, axis := range axes {
		axes[i] = turn.Rotate(axis)
	}
	return axes
}

// planeAxes returns two axes in a plane, as near as can be to two of the world's, and its normal.
func planeAxes(normal r3.Vec) [3]r3.Vec {
	first, second := worldAxes[0], worldAxes[1]
	if x, y, z := math.Abs(normal.X), math.Abs(normal.Y), math.Abs(normal.Z); x > y && x > z {
		first, second = worldAxes[1], worldAxes[2]
	} else if y > z {
		second = worldAxes[2]
	}
	reject := func(v, unit r3.Vec) r3.Vec { return r3.Sub(v, r3.Scale(r3.Dot(v, unit), unit)) }
	first = r3.Unit(reject(first, normal))
	return [3]r3.Vec{first, r3.Unit(reject(reject(second, normal), first)), normal}
}
