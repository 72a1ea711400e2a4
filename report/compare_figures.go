package report

// The figures of a comparison: drawings at one scale, and overlaid plots.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"linkwise/internal/run/progress"
	"linkwise/internal/text/expr"
	"linkwise/internal/text/words"
	"linkwise/mobility/compare"
	"linkwise/mobility/motion"
	"linkwise/report/internal/chart"
	"linkwise/report/internal/document"
	"linkwise/report/internal/drawing"
	"linkwise/report/internal/ink"
	"linkwise/report/internal/prose"
)

const (
	mostDrawn    = 60 // variants that are drawn and plotted
	mostOverlaid = 7  // curves in one plot, so that each has its own colour
)

// gallery is the variants that are drawn. The first is the reference.
type gallery struct {
	exhibits []exhibit
	omitted  int
	figures  []compare.Figure
}

func gatherVariants(ctx context.Context, c *compare.Comparison) (*gallery, error) {
	g := &gallery{figures: c.Reference().Figures}
	task := progress.Start(ctx, "Drawing", min(len(c.Variants), mostDrawn))
	for _, v := range c.Variants {
		if v.Analysis == nil {
			continue
		} else if len(g.exhibits) == mostDrawn {
			g.omitted++
			continue
		}
		s, err := gather(progress.Mute(ctx), Results{Analysis: v.Analysis, Motion: v.Motion})
		if err != nil {
			return nil, err
		}
		e := s.alone()
		e.id, e.name = firstExhibit+len(g.exhibits), v.Name
		if len(g.exhibits) > 0 {
			first := g.exhibits[0]
			e.length, e.angle = e.lengthUnit()/first.lengthUnit(), e.model.Units.Radians/first.model.Units.Radians
		}
		g.exhibits = append(g.exhibits, e)
		task.Add(1)
	}
	return g, nil
}

// lengthUnit returns the size of the file's unit of length, in nanometres.
func (s *subject) lengthUnit() float64 {
	unit, _ := expr.FindUnit(s.Units.Length) // the file was read with it
	return unit.Size
}

// drawings returns each variant at its analysed pose, all at one scale.
func (g *gallery) drawings() document.Figures {
	var grid document.Figures
	var figures []*drawing.Figure
	var factors []float64
	var size r2.Vec
	caption := "Each variant at its analysed pose, all at one scale."
	open, traced := false, false
	for _, e := range g.exhibits {
		if n, _ := e.parts(); n == 0 {
			continue
		}
		sketch, _ := e.sketches()
		options := drawing.Options{Open: !e.assembled(), Paths: e.paths(e.traced())}
		open, traced = open || options.Open, traced || len(options.Paths) > 0
		f := sketch.Figure(e.analysedPoses(), options)
		own := r2.Scale(e.length, f.Window.Size())
		size = ink.At(max(size.X, own.X), max(size.Y, own.Y))
		figures, factors = append(figures, f), append(factors, e.length)
		grid.Panels = append(grid.Panels, document.Panel{Title: e.name, Figure: f})
	}
	for i, f := range figures {
		f.Window = ink.Around(f.Window.Center(), r2.Scale(1/factors[i], size))
	}
	if traced {
		caption += " Dotted curves are traced paths."
	}
	if open {
		caption += " Red rings show where the nearest miss fails to close."
	}
	if g.omitted > 0 {
		caption += fmt.Sprintf(" The last %s not drawn or plotted.", words.Choose(g.omitted, "variant is", fmt.Sprint(g.omitted, " variants are")))
	}
	grid.Caption, grid.Columns = caption, min(max(len(figures), 3), 5)
	if len(figures) == 6 || size.X > 2.5*size.Y {
		grid.Columns = 3
	}
	return grid
}

// overlay is some swept variants that share plots.
type overlay []exhibit

// overlays splits the variants into sets that can be told apart in one plot.
// Each begins with the first variant.
func overlays(all []exhibit) (sets []overlay) {
	others := len(all) - 1
	count := max(1, (others+mostOverlaid-2)/(mostOverlaid-1))
	for i := 0; i < count && len(all) > 0; i++ {
		sets = append(sets, slices.Concat(all[:1], all[1+i*others/count:1+(i+1)*others/count]))
	}
	return sets
}

// plots returns the overlaid sweeps of the variants that share a driver, and
// then the overlaid paths.
func (g *gallery) plots() (blocks []document.Block) {
	swept := slices.DeleteFunc(slices.Clone(g.exhibits), func(e exhibit) bool { return e.motion == nil })
	units := g.exhibits[0].model.Units
	var drivers []string
	for _, e := range swept {
		if !slices.Contains(drivers, e.motion.Drivers[0]) {
			drivers = append(drivers, e.motion.Drivers[0])
		}
	}
	for _, driver := range drivers {
		alike := overlay(slices.DeleteFunc(slices.Clone(swept), func(e exhibit) bool { return e.motion.Drivers[0] != driver }))
		sets, columns := overlays(alike), alike.columns(g.figures)
		if len(sets)+len(drivers) > 2 {
			columns = columns[:min(len(columns), 2)]
		}
		for _, set := range sets {
			grid := document.Figures{Columns: 2, Caption: "The sweeps of " + set.names() + " against " + driver + "."}
			for _, column := range columns[:min(len(columns), 4)] {
				lines := chart.Lines{
					X: chart.Axis{Quantity: driver, Unit: units.Unit(set[0].motion.Columns[set[0].driver()].Angle)},
					Y: chart.Axis{Quantity: column.Name, Unit: units.Unit(column.Angle)},
				}
				if lines.Series = set.curves(driver, column.Name); len(lines.Series) > 0 {
					grid.Panels = append(grid.Panels, document.Panel{Figure: lines})
				}
			}
			blocks = append(blocks, grid)
		}
	}
	paths := document.Figures{Columns: 2, Caption: "The traced paths, overlaid, with both axes at one scale. A path in space is seen along the axis in which it is thinnest."}
	for _, name := range overlay(swept).pathNames() {
		tracing := overlay(slices.DeleteFunc(slices.Clone(swept), func(e exhibit) bool { return e.column(name+".x") < 0 }))
		x, y := tracing.plane(name)
		for _, set := range overlays(tracing) {
			lines := chart.Lines{X: chart.Axis{Quantity: x, Unit: units.Length}, Y: chart.Axis{Quantity: y, Unit: units.Length}, Series: set.curves(x, y), Equal: true}
			if len(lines.Series) > 0 {
				paths.Panels = append(paths.Panels, document.Panel{Figure: lines})
			}
		}
	}
	paths.Columns = min(len(paths.Panels), 2)
	return append(blocks, paths)
}

func (o overlay) names() string {
	var names []string
	for _, e := range o {
		names = append(names, e.name)
	}
	return words.List(names)
}

// columns returns the quantities that change in some variant, other than the
// driver. Those that figures are read from come first.
func (o overlay) columns(figures []compare.Figure) (columns []motion.Column) {
	met := map[string]bool{}
	for _, e := range o {
		for _, c := range e.motion.Columns {
			if c.Order == 0 && !met[c.Name] && c.Name != e.motion.Drivers[0] && !e.rangeOf(c.Name).Constant {
				columns, met[c.Name] = append(columns, c), true
			}
		}
	}
	rank := func(c motion.Column) (rank int) {
		if !slices.ContainsFunc(figures, func(f compare.Figure) bool { return strings.HasPrefix(f.Name, c.Name+".") }) {
			rank++
		}
		if c.Kind == motion.TraceColumn { // the plot of the paths has these
			rank += 2
		}
		return rank
	}
	slices.SortStableFunc(columns, func(a, b motion.Column) int { return rank(a) - rank(b) })
	return columns
}

// curves returns one column against another, for each variant that has both.
func (o overlay) curves(x, y string) (curves []chart.Series) {
	for _, e := range o {
		if e.column(x) >= 0 && e.column(y) >= 0 {
			curves = append(curves, chart.Series{Name: e.name, X: e.converted(x), Y: e.converted(y), Of: e.id})
		}
	}
	return curves
}

// converted returns a column over the samples, in the reference's units.
func (e exhibit) converted(name string) []float64 {
	i, factor := e.column(name), e.length
	if e.motion.Columns[i].Angle {
		factor = e.angle
	}
	values := e.values(i)
	for k, x := range values {
		values[k] = prose.Denoise(x, e.scale(e.motion.Columns[i].Unit)) * factor
	}
	return values
}

// pathNames returns the first few traced features that move in some variant.
func (o overlay) pathNames() (names []string) {
	for _, e := range o {
		for _, p := range e.motion.Summary.Paths {
			if p.Shape != motion.StillPath && !slices.Contains(names, p.Name) && len(names) < mostPaths {
				names = append(names, p.Name)
			}
		}
	}
	return names
}

// plane returns the two coordinates in which the paths of a feature are widest.
func (o overlay) plane(feature string) (x, y string) {
	var width [3]float64
	for _, e := range o {
		for _, p := range e.motion.Summary.Paths {
			for axis := 0; axis < 3 && p.Name == feature; axis++ {
				width[axis] = max(width[axis], prose.Denoise(p.Max[axis]-p.Min[axis], e.Evidence.Size)*e.length)
			}
		}
	}
	switch {
	case width[2] <= min(width[0], width[1]):
		return feature + ".x", feature + ".y"
	case width[1] <= width[0]:
		return feature + ".x", feature + ".z"
	}
	return feature + ".y", feature + ".z"
}
