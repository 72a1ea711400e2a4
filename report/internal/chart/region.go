package chart

// A region drawn to scale, as cells or as dots.

import (
	"image/color"
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"linkwise/report/internal/ink"
)

// Region is a part of a plane, with both axes at one scale.
type Region struct {
	X, Y Axis
	// Window is the part of the plane that is shown.
	Window r2.Box
	// Cells has the level of each square, by its column and row. A square is centred on those
	// multiples of the pitch. A level of -1 is none.
	Cells map[[2]int]int
	Pitch float64
	Dots  []Dot
	// Levels are nil if the region has one colour.
	Levels *Levels
	// Marks are the points of curves that must not be missed.
	Marks []r2.Vec
}

// Dot is a point of a region, with its level.
type Dot struct {
	At    r2.Vec
	Level int
}

const ordinateWidth = 42

// margins returns the width that is not for the plane.
func (r Region) margins() float64 {
	if r.Levels == nil {
		return ordinateWidth + overhang
	}
	return ordinateWidth + r.Levels.width()
}

// Height returns the height at which the window fills the width, within reason.
func (r Region) Height(width float64) (least, most float64) {
	const leastPlane, mostPlane = 90, 330
	size := r.Window.Size()
	most = abscissaHeight + max(leastPlane, min(mostPlane, (width-r.margins())*size.Y/size.X))
	return most, most
}

func (r Region) colour(level int) color.NRGBA {
	switch {
	case r.Levels == nil && r.Dots != nil:
		return ink.Accent
	case r.Levels == nil:
		return ink.Tint(ink.Accent, 0.7)
	case level < 0:
		return ink.Rule
	}
	return r.Levels.colour(level)
}

// Draw draws the region, with any scale of levels beside it.
func (r Region) Draw(c ink.Canvas, box r2.Box) {
	area := r2.NewBox(box.Min.X+ordinateWidth, box.Min.Y+abscissaHeight, box.Max.X+ordinateWidth-r.margins(), box.Max.Y)
	if r.Levels != nil {
		r.Levels.draw(c, r2.NewBox(area.Max.X, area.Min.Y, box.Max.X, area.Max.Y))
	}
	scale := min(area.Size().X/r.Window.Size().X, area.Size().Y/r.Window.Size().Y)
	shown := ink.Around(r.Window.Center(), r2.Scale(1/scale, area.Size()))
	place := func(p r2.Vec) r2.Vec { return r2.Add(area.Min, r2.Scale(scale, r2.Sub(p, shown.Min))) }
	drawAbscissa(c, area, r.X, span{shown.Min.X, shown.Max.X})
	c.Upright(labelStyle, ink.At(box.Min.X+4, area.Center().Y), r.Y.label(area.Size().Y))
	for _, t := range (span{shown.Min.Y, shown.Max.Y}).ticks(area.Size().Y/40, r.Y.Unit) {
		y := place(ink.At(0, t.value)).Y
		c.Line(gridPen, ink.At(area.Min.X, y), ink.At(area.Max.X, y))
		c.Text(tickStyle, ink.At(area.Min.X-3, y), ink.End, t.text)
	}
	r.drawCells(c, func(column, row float64) r2.Vec { return place(ink.At(column*r.Pitch, row*r.Pitch)) })
	for _, dot := range r.Dots {
		c.Box(r.colour(dot.Level), ink.Pen{}, ink.Around(place(dot.At), ink.At(1.8, 1.8)))
	}
	for _, mark := range r.Marks {
		c.Circle(ink.Bad, ink.Pen{}, place(mark), 1)
	}
	c.Box(ink.Clear, framePen, area)
}

// drawCells draws each run of like cells as one box, and then the sides that have no neighbour.
func (r Region) drawCells(c ink.Canvas, place func(column, row float64) r2.Vec) {
	cells := slices.SortedFunc(maps.Keys(r.Cells), func(a, b [2]int) int { return slices.Compare([]int{a[1], a[0]}, []int{b[1], b[0]}) })
	for from, to := 0, 0; from < len(cells); from = to {
		first := cells[from]
		for to < len(cells) && cells[to] == [2]int{first[0] + to - from, first[1]} && r.Cells[cells[to]] == r.Cells[first] {
			to++
		}
		x, y, colour := float64(first[0])-0.5, float64(first[1])-0.5, r.colour(r.Cells[first])
		c.Box(colour, ink.Solid(colour, 0.4), ink.Bounds(place(x, y), place(x+float64(to-from), y+1)))
	}
	for _, cell := range cells {
		for _, side := range [][2]int{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
			if _, joined := r.Cells[[2]int{cell[0] + side[0], cell[1] + side[1]}]; !joined {
				dx, dy := float64(side[0])/2, float64(side[1])/2
				x, y := float64(cell[0])+dx, float64(cell[1])+dy
				c.Line(ink.Solid(ink.Black, 0.5), place(x-dy, y-dx), place(x+dy, y+dx))
			}
		}
	}
}
