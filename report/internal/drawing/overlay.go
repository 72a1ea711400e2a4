package drawing

// What is laid over one pose: velocity arrows and centres of rotation.

import (
	"image/color"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
	"linkwise/report/internal/ink"
)

// Overlay is how a mechanism moves at a pose.
type Overlay struct {
	Arrows []Arrow
	// Sample is the length of the arrow in the key, and Worth what that stands for.
	Sample float64
	Worth  string

	Centres []Centre
	// Remark is written under the drawing.
	Remark string
}

// Arrow is a vector at a point, in the model's lengths.
type Arrow struct {
	At, Way r3.Vec
}

// Centre is an axis of rotation, whose direction is of unit length.
type Centre struct {
	Name string
	Axis geometry.Line
}

var arrowPen = ink.Solid(ink.Bad, 1.2)

// With returns a sketch that has an overlay in every pose.
func (s *Sketch) With(overlay Overlay) *Sketch {
	with := *s
	with.overlay = overlay
	return &with
}

// Size returns the length across what is drawn, or the model's size if that is a point.
func (s *Sketch) Size() float64 {
	if s.extent == 0 {
		return s.model.Size()
	}
	return s.extent
}

// How far from the middle of a mechanism, in its sizes, a centre is drawn, and its path.
const (
	sheetRadius    = 2
	centrodeRadius = 0.85
)

// Follows reports whether a point of a centre's path is near enough to be drawn.
func (s *Sketch) Follows(p r3.Vec) bool { return distance(p, s.middle) <= centrodeRadius*s.Size() }

// Holds reports whether a centre is near enough to be drawn without dwarfing the mechanism.
func (s *Sketch) Holds(p r3.Vec) bool { return distance(p, s.middle) <= sheetRadius*s.Size() }

// Foot returns the point of an axis that is nearest to the middle of the mechanism.
func (s *Sketch) Foot(axis geometry.Line) r3.Vec {
	return along(axis.Point, axis.Direction, r3.Dot(r3.Sub(s.middle, axis.Point), axis.Direction))
}

// annotate adds the sketch's overlay.
func (sc *scene) annotate() {
	sc.carry(sc.model.Ground)
	for _, a := range sc.overlay.Arrows {
		sc.arrow(a)
	}
	for _, c := range sc.overlay.Centres {
		sc.pole(c)
	}
}

func (sc *scene) arrow(a Arrow) {
	f, length := geometry.Frame(a.At, a.Way, r3.Vec{}), r3.Norm(a.Way)
	head := min(0.9*sc.unit, length/2)
	tip, neck := r3.Add(a.At, a.Way), along(a.At, f.X, length-head)
	// Two crossed blades make a head from any side.
	blades := []r3.Vec{f.Y, f.Z}
	if side := r3.Cross(f.X, sc.view.toward); (sc.flat || !sc.solid) && r3.Norm(side) > 1e-6 {
		blades = []r3.Vec{r3.Unit(side)}
	}
	sc.beginLifted(pins, a.At, 1)
	sc.line(arrowPen, a.At, neck)
	for _, side := range blades {
		sc.add(shape{fill: arrowPen.Colour}, tip, along(neck, side, head/3), along(neck, side, -head/3))
	}
}

// pole adds a ringed cross, and the axis through it unless that is seen end-on.
func (sc *scene) pole(c Centre) {
	colour := color.NRGBA{R: 0x6a, G: 0x1b, B: 0x9a, A: 0xff}
	at, pen := sc.Foot(c.Axis), ink.Solid(colour, 0.9)
	sc.beginLifted(pins, at, 1)
	if half := sc.Size() / 2; !sc.flat {
		sc.line(ink.Pen{Colour: colour, Width: 0.8, Dashes: axisPen.Dashes}, along(at, c.Axis.Direction, -half), along(at, c.Axis.Direction, half))
	}
	sc.add(shape{pen: pen, radius: 0.75 * sc.unit}, at)
	sc.upright(at, func() {
		for _, way := range []r3.Vec{sc.view.right, sc.view.up} {
			sc.line(pen, along(at, way, -1.1*sc.unit), along(at, way, 1.1*sc.unit))
		}
	})
	sc.name(tag{c.Name, ink.NewStyle(8.5, colour), []r3.Vec{at}, 1.1 * sc.unit})
}

// overlayKey draws, from a point, the arrow that gives the others' scale.
func (p paper) overlayKey(start r2.Vec) {
	o := p.scene.overlay
	if len(o.Arrows) == 0 {
		return
	}
	end := r2.Add(start, ink.At(o.Sample*p.scale, 0))
	p.Arrow(arrowPen, start, end)
	p.Text(keyStyle, r2.Add(start, ink.At(0, 7)), ink.Start, o.Worth)
	p.space.TakeBox(r2.NewBox(start.X, start.Y-4, max(end.X, start.X+keyStyle.Width(o.Worth)), start.Y+12))
}
