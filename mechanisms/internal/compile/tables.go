package compile

// Points from CSV files.

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/text/expr"
	"linkwise/internal/text/table"
	"linkwise/internal/text/words"
	"linkwise/mechanisms/internal/tree"
)

// Tables returns the table in a file that a description names.
type Tables func(name string) (*table.Table, error)

// TableNames returns the CSV files that the curves and goals of a file's variants name.
func TableNames(root *tree.Node) (names []string) {
	values := func(n *tree.Node) (values []*tree.Node) {
		if n != nil {
			for _, e := range n.Entries {
				values = append(values, e.Value)
			}
		}
		return values
	}
	for _, file := range append([]*tree.Node{root}, values(root.Get("variants"))...) {
		holders := slices.Clone(tree.AsList(file.Get("design").Get("goals")))
		for _, link := range values(file.Get("links")) {
			for _, feature := range values(link) {
				holders = append(holders, feature.Get("curve"))
			}
		}
		for _, holder := range holders {
			if through := holder.Get("through"); through.Is(tree.Scalar) {
				names = append(names, through.Text)
			}
		}
	}
	return names
}

// readCoordinates returns the x and y of the points in the CSV file that n names, and
// their z too if it has one and three axes are allowed; and the line of each.
func (b *builder) readCoordinates(n *tree.Node, what string, fewest, most, axes int) (coordinates [][]float64, lines []int) {
	t, err := b.tables(n.Text)
	if err != nil {
		problem, remedy, _ := strings.Cut(err.Error(), "; ")
		b.fail(n.Place, cmp.Or(remedy, "name a CSV file in the folder of this one"), "%s cannot be read: %s", what, problem)
		return nil, nil
	}
	if len(t.Lines) < fewest || len(t.Lines) > most {
		b.fail(n.Place, fmt.Sprintf("give from %d to %d points", fewest, most), "%s holds %s", clip(n.Text), words.Count(len(t.Lines), "point"))
		return nil, nil
	}
	// A CAD program's list of points has a z even in the plane.
	bare := t.HeaderLine == 0 && (len(t.Columns) == 2 || len(t.Columns) == 3 && (axes == 3 || floats.Norm(t.Columns[2].Values, 1) == 0))
	for i, axis := range []string{"x", "y", "z"}[:axes] {
		k := slices.IndexFunc(t.Columns, func(c table.Column) bool { return strings.EqualFold(c.Name, axis) })
		if bare && i < len(t.Columns) {
			k = i
		}
		if k < 0 && axis == "z" {
			break
		} else if k < 0 {
			b.fail(n.Place, "head two columns x and y, or give just two with no header", "%s has no column %s", clip(n.Text), axis)
			return nil, nil
		}
		size, column := 1.0, t.Columns[k]
		if unit, known := expr.FindUnit(column.Unit); known && unit.Quantity == expr.Length {
			size = unit.Size / b.scope.units.Of(expr.Length).Size
		} else if column.Unit != "" {
			b.fail(n.Place, "correct the header", "the column %s of %s is in %q, which is no length", axis, clip(n.Text), clip(column.Unit))
		}
		coordinates = append(coordinates, floats.ScaleTo(make([]float64, len(t.Lines)), size, column.Values))
		if row := slices.IndexFunc(coordinates[i], func(x float64) bool { return math.Abs(x) > maxMagnitude }); row >= 0 {
			b.fail(n.Place, "check the number", "line %d of %s is too large", t.Lines[row], clip(n.Text))
			return nil, nil
		}
	}
	return coordinates, t.Lines
}
