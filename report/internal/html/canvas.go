package html

// gonum/plot's canvas as the inside of an SVG element. Its own SVG backend writes
// style attributes, which the page's policy forbids. SVG's y points down, so
// every y is negated.

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strconv"

	imagefont "golang.org/x/image/font"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"linkwise/report/internal/typeface"
)

// brush is what Push saves.
type brush struct {
	colour string
	width  vg.Length
	dashes []vg.Length
	offset vg.Length
	groups int // open elements, one for each transformation
}

type canvas struct {
	size   r2.Vec
	markup []byte
	brush
	saved []brush
	// The last outline that was filled, and where its element ends.
	filled   string
	filledTo int
}

func newCanvas(size r2.Vec) *canvas {
	c := &canvas{size: size}
	vg.Initialize(c)
	return c
}

// hex returns a colour as CSS writes it.
func hex(colour color.NRGBA) string {
	text := fmt.Sprintf("#%02x%02x%02x", colour.R, colour.G, colour.B)
	if colour.A < 0xff {
		text += fmt.Sprintf("%02x", colour.A)
	}
	return text
}

// short returns a length to a tenth of a point.
func short[Length ~float64](v Length) string {
	return strconv.FormatFloat(math.Round(float64(v)*10)/10, 'f', -1, 64)
}

func (c *canvas) printf(format string, values ...any) {
	c.markup = fmt.Appendf(c.markup, format, values...)
}

func (c *canvas) SetLineWidth(width vg.Length) { c.width = width }

func (c *canvas) SetLineDash(dashes []vg.Length, offset vg.Length) {
	c.dashes, c.offset = dashes, offset
}

func (c *canvas) SetColor(colour color.Color) {
	c.colour = hex(color.NRGBAModel.Convert(colour).(color.NRGBA))
}

func (c *canvas) transform(how string) {
	c.printf(`<g transform="%s">`, how)
	c.groups++
}

func (c *canvas) Rotate(angle float64) { c.transform("rotate(" + short(-angle*180/math.Pi) + ")") }

func (c *canvas) Translate(by vg.Point) {
	c.transform("translate(" + short(by.X) + " " + short(-by.Y) + ")")
}

func (c *canvas) Scale(x, y float64) { c.transform(fmt.Sprintf("scale(%g %g)", x, y)) }

func (c *canvas) Push() { c.saved = append(c.saved, c.brush) }

func (c *canvas) Pop() {
	before := c.saved[len(c.saved)-1]
	for range c.groups - before.groups {
		c.printf("</g>")
	}
	c.brush, c.saved = before, c.saved[:len(c.saved)-1]
}

func (c *canvas) Stroke(path vg.Path) {
	if c.width <= 0 {
		return
	}
	// The edge of what was just filled joins that element.
	if d := outline(path); d == c.filled && len(c.markup) == c.filledTo {
		c.markup = c.markup[:len(c.markup)-len("/>")]
	} else {
		c.printf(`<path d="%s"`, d)
	}
	if c.printf(` stroke="%s" stroke-width="%.3g"`, c.colour, c.width); len(c.dashes) > 0 {
		c.printf(` stroke-dashoffset="%s" stroke-dasharray="%s`, short(c.offset), short(c.dashes[0]))
		for _, dash := range c.dashes[1:] {
			c.printf(" %s", short(dash))
		}
		c.printf(`"`)
	}
	c.printf("/>")
}

func (c *canvas) Fill(path vg.Path) {
	c.filled = outline(path)
	c.printf(`<path d="%s" fill="%s"/>`, c.filled, c.colour)
	c.filledTo = len(c.markup)
}

// FillString gives the text the width that it was laid out for, so that nothing
// overlaps where the browser has to use another typeface.
func (c *canvas) FillString(face font.Face, at vg.Point, text string) {
	f := typeface.Font{Size: face.Font.Size.Points(), Bold: face.Font.Weight == imagefont.WeightBold}
	c.printf(`<text x="%s" y="%s" font-size="%s" fill="%s" textLength="%s" lengthAdjust="spacingAndGlyphs"`,
		short(at.X), short(-at.Y), short(f.Size), c.colour, short(f.Width(text)))
	if f.Bold {
		c.printf(` font-weight="bold"`)
	}
	c.printf(">%s</text>", safe(text))
}

func (c *canvas) DrawImage(vg.Rectangle, image.Image) { panic("html: every figure is made of vectors") }
