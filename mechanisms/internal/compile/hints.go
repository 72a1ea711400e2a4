package compile

// Other start hints, written into a description.

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/text/expr"
	"linkwise/mechanisms/internal/tree"
)

// Hint gives a variable a value, or a feature a position if At is not nil.
type Hint struct {
	Name  string
	Value float64
	At    *r3.Vec
}

// WithStart returns d, whose model is m, with the hints in place of its own. The
// root is that of its file.
func (d Description) WithStart(root *tree.Node, m *model.Model, hints []Hint) (Description, []tree.Fault) {
	if len(hints) == 0 && d.Root.Get("start") == nil {
		return d, nil
	}
	b, start, index := &builder{Model: m}, edit(nil), m.Index()
	for _, h := range hints {
		if h.Name = tree.Tidy(h.Name); start.get(h.Name) != nil {
			b.fail(tree.Place{}, "keep one", "%q has two hints", clip(h.Name))
		}
		start.set(h.Name, b.writeHint(h, index))
	}
	// A variant's block is merged with the base's, so it must delete what it does
	// not replace.
	var inherited *tree.Node
	if d.variant != Base && root.Get("start") != nil {
		inherited = root.Get("start")
		for _, e := range inherited.Entries {
			if start.get(e.Key) == nil {
				start.set(e.Key, &tree.Node{Kind: tree.Null, Patched: true})
			}
		}
	}
	d.start = &tree.Node{Kind: tree.Mapping, Patched: true, Entries: start.entries}
	d.Root = d.Root.With("start", tree.Merge(inherited, d.start))
	return d, b.faults
}

// writeHint returns a hint's number or position. Numbers keep 15 digits, which
// drops the rounding that a change of unit leaves on a value such as 30°.
func (b *builder) writeHint(h Hint, index *model.Index) *tree.Node {
	values := []float64{h.Value}
	if h.At != nil {
		if values = []float64{h.At.X, h.At.Y, h.At.Z}; h.Value != 0 {
			b.fail(tree.Place{}, "give a variable a value, or a feature a position", "the hint for %q has both a value and a position", clip(h.Name))
		}
	}
	if slices.ContainsFunc(values, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
		b.fail(tree.Place{}, "give finite numbers", "the hint for %q is not finite", clip(h.Name))
	}
	var items []*tree.Node
	for _, x := range values {
		items = append(items, &tree.Node{Kind: tree.Scalar, Patched: true, Text: strconv.FormatFloat(x, 'g', 15, 64)})
	}
	if h.At != nil {
		return &tree.Node{Kind: tree.List, Patched: true, Items: items}
	}
	// An angle that would be doubted for its unit is written with it.
	written, _ := strconv.ParseFloat(items[0].Text, 64)
	if i, err := index.Variable(h.Name); err == nil && b.Variables[i].Angle && likelierUnit(math.Abs(written), b.Units.Angle) != "" {
		unit, _ := expr.FindUnit(b.Units.Angle)
		if _, unused := b.FindDimension(unit.Word); unused != nil {
			items[0].Text += " " + unit.Word
		}
	}
	return items[0]
}
