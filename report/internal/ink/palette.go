package ink

// The colours, dashes and markers. A series differs from its neighbours in all
// three, so that it can be told from them in grey print too.

import (
	"image/color"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg"
)

// The colours with a fixed meaning.
var (
	Clear  = color.NRGBA{}
	White  = rgb(0xffffff)
	Black  = rgb(0x1c2127)
	Grey   = rgb(0x5c6670)
	Rule   = rgb(0xc3c9d0)
	Wash   = rgb(0xf1f3f6)
	Accent = rgb(0x17558f)
	Good   = rgb(0x1d7347)
	Warn   = rgb(0xa86400)
	Bad    = rgb(0xc0201c)
)

var (
	hues = []color.NRGBA{
		rgb(0x1462a8), rgb(0xd2600a), rgb(0x0c8a63), rgb(0x8e44a0), rgb(0x9a7b00), rgb(0x1593b0), rgb(0xc04a7c),
	}
	dashes = [][]vg.Length{nil, {6, 2.5}, {1.4, 1.8}, {7, 2, 1.4, 2}, {3, 3}, {10, 2, 1.4, 2, 1.4, 2}}
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

// Hue returns the colour of the i-th of several things.
func Hue(i int) color.NRGBA { return hues[i%len(hues)] }

// Series returns the pen of the i-th of several curves.
func Series(i int) Pen { return Pen{Colour: Hue(i), Width: 1.2, Dashes: dashes[i%len(dashes)]} }

// Solid returns an unbroken pen.
func Solid(colour color.NRGBA, width float64) Pen { return Pen{Colour: colour, Width: width} }

// Dashed returns a pen of short dashes.
func Dashed(colour color.NRGBA, width float64) Pen {
	return Pen{Colour: colour, Width: width, Dashes: []vg.Length{3, 2}}
}

// Tint returns the colour mixed with white: unchanged at 0 and white at 1.
func Tint(c color.NRGBA, white float64) color.NRGBA {
	mix := func(v uint8) uint8 { return v + uint8(float64(0xff-v)*white) }
	return color.NRGBA{R: mix(c.R), G: mix(c.G), B: mix(c.B), A: c.A}
}

// Marker draws the symbol of the i-th of several curves.
func (c Canvas) Marker(i int, at r2.Vec) {
	shapes := []struct {
		corners      int
		turn, radius float64
	}{{16, 0, 2.2}, {4, 0.125, 2.8}, {3, 0.25, 3}, {4, 0, 2.9}, {3, 0.75, 3}}
	shape := shapes[i%len(shapes)]
	points := make([]r2.Vec, shape.corners)
	for k := range points {
		points[k] = r2.Add(at, Polar(shape.radius, 2*math.Pi*(shape.turn+float64(k)/float64(shape.corners))))
	}
	fill := White
	if i%2 == 1 {
		fill = Hue(i)
	}
	c.Polygon(fill, Solid(Hue(i), 0.8), points...)
}
