package compile

// The third form as it is written: sketched points, bars between them, and the
// points that stay. A bar's length is a dimension, and a point's coordinates
// may use dimensions, so both are evaluated on demand.

import (
	"fmt"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/text/expr"
	"linkwise/mechanisms/internal/tree"
)

type point struct {
	tree.Entry
	source
	link          int
	fixed, barred bool
	progress      progress
	at            r3.Vec
}

type bar struct {
	tree.Entry
	p, q   *point     // nil after a fault
	length *tree.Node // nil for the sketched length
}

// sketch is a framework before it becomes links and joints.
type sketch struct {
	*builder
	points []*point
	byName map[string]*point
	bars   []*bar
}

func (b *builder) readFramework(root *tree.Node) {
	s := &sketch{builder: b, byName: map[string]*point{}}
	s.readPoints(root.Get("points"))
	for _, item := range tree.AsList(root.Get("fixed")) {
		if p, ok := find(b, item, s.point); ok {
			p.fixed = true
		}
	}
	bars := root.Get("bars")
	if bars == nil || bars.Is(tree.Mapping) && len(bars.Entries) == 0 {
		b.omit(root.Get("points").Place, "add bars, as in bars: {crank: [O, A]}", "the file has points but no bars")
	}
	for _, e := range b.definitions(bars, "bar", maxJoints) {
		s.readBar(e)
	}
	b.scope.partial = b.incomplete
	b.evaluateDimensions()
	for _, p := range s.points {
		b.locate(p)
	}
	if b.faults == nil {
		s.check()
	}
	if b.faults != nil {
		b.incomplete = true
		return
	}
	s.assemble()
}

func (s *sketch) point(name string) (*point, error) {
	if p := s.byName[name]; p != nil {
		return p, nil
	}
	return nil, model.Missing("point", name, func() []string {
		names := make([]string, len(s.points))
		for i, p := range s.points {
			names[i] = p.Key
		}
		return names
	})
}

func (s *sketch) readPoints(n *tree.Node) {
	var first *point // with a possible number of coordinates
	mixed := false
	for _, e := range s.definitions(n, "point", maxLinks) {
		p := &point{Entry: e}
		s.points, s.byName[e.Key] = append(s.points, p), p
		switch count := len(e.Value.Items); {
		case count != 2 && count != 3, e.Value.DecimalComma() != nil:
		case first == nil:
			if first, s.Form = p, model.PlanarBars; count == 3 {
				s.Form = model.SpatialBars
			}
		case count != len(first.Value.Items) && !mixed:
			mixed = true
			s.fail(newer(e.Value, first.Value).Place, "give every point two, for a planar framework, or every point three",
				"point %q has %d coordinates but point %q has %d", e.Key, count, first.Key, len(first.Value.Items))
		}
	}
}

func (s *sketch) readBar(e tree.Entry) {
	what := "bar " + strconv.Quote(e.Key)
	n := s.fields(e.Value, barSchema, what)
	r := &bar{Entry: e, length: n.Get("length")}
	if ends := s.list(s.require(n, "between", what, "[p, q]"), 2, 2, "the ends of a bar", "[p, q]"); ends != nil {
		p, okP := find(s.builder, ends[0], s.point)
		q, okQ := find(s.builder, ends[1], s.point)
		switch {
		case !okP || !okQ:
		case p == q:
			s.fail(ends[1].Place, "name two different points", "%s joins point %q to itself", what, p.Key)
		default:
			r.p, r.q, p.barred, q.barred = p, q, true, true
		}
	}
	switch {
	case s.scope.byName[e.Key] != nil:
		s.fail(e.Place, "rename one of the two", "%s has the name of a dimension, and a bar's name is itself a dimension", what)
		return
	case s.byName[e.Key] != nil:
		s.fail(e.Place, "rename one of the two", "%s has the name of a point", what)
	case strings.EqualFold(e.Key, "pi"):
		s.fail(e.Place, "rename it", "%s has the name of the constant pi", what)
	}
	s.bars = append(s.bars, r)
	s.scope.declare(&dimension{name: e.Key, node: r.length, bar: r})
}

// locate evaluates a point's coordinates, and reports whether it has any.
func (b *builder) locate(p *point) bool {
	if p.progress == waiting {
		// A cycle through the point passes through a bar, which reports it.
		var ok bool
		p.at = revisable(b, &p.source, func() (at r3.Vec) {
			at, ok = b.position(p.Value)
			return at
		}, func(at r3.Vec) { p.at = at })
		if p.progress = failed; ok {
			p.progress = evaluated
		}
	}
	return p.progress == evaluated
}

// place returns where a point that has been located is.
func (b *builder) place(p *point) r3.Vec {
	b.use(&p.source)
	return p.at
}

// barLength returns a bar's length as given, or else as sketched.
func (b *builder) barLength(r *bar) (float64, bool) {
	if r.length == nil {
		if r.p == nil || !b.locate(r.p) || !b.locate(r.q) {
			return 0, false
		}
		return r3.Norm(r3.Sub(b.place(r.q), b.place(r.p))), true
	}
	length, ok := b.number(r.length, expr.Length)
	if ok && length < 1/maxMagnitude {
		b.fail(r.length.Place, "give it a length above zero", "bar %q cannot be %g long", r.Key, length)
		return 0, false
	}
	return length, ok
}

// sketchedLength returns an expression for the distance between a bar's ends,
// and whether it names dimensions.
func (r *bar) sketchedLength() (text string, derived bool) {
	operand := func(n *tree.Node) string {
		e, _ := n.Expression() // its errors were reported on evaluation
		if derived = derived || e.Has(expr.Name); len(e.Args) == 0 {
			return n.Text
		}
		return "(" + n.Text + ")"
	}
	var squares []string
	for i, from := range r.p.Value.Items {
		squares = append(squares, fmt.Sprintf("(%s - %s)^2", operand(r.q.Value.Items[i]), operand(from)))
	}
	return "sqrt(" + strings.Join(squares, " + ") + ")", derived
}

// check reports points that nothing holds, and bars with no direction.
func (s *sketch) check() {
	for _, p := range s.points {
		if !p.barred && !p.fixed {
			s.fail(p.Place, "give it a bar, fix it or remove it", "no bar holds point %q", p.Key)
		}
	}
	for _, r := range s.bars {
		if r3.Norm(r3.Sub(r.q.at, r.p.at)) < 1/maxMagnitude {
			s.fail(r.Place, "sketch them apart", "bar %q has no length in the sketch, where %q and %q coincide", r.Key, r.p.Key, r.q.Key)
		}
	}
}
