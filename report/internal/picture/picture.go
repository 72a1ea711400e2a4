// Package picture renders one figure as an SVG or PNG file.
package picture

import (
	"bytes"
	"io"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"linkwise/report/internal/ink"
	"linkwise/report/internal/typeface"
)

const (
	border      = 14 // points of white around the figure
	dotsPerInch = 144
)

// draw draws the figure at a width, on a canvas that open makes to fit it.
func draw[C vg.Canvas](figure ink.Figure, width float64, open func(w, h vg.Length) C) C {
	_, height := figure.Height(width)
	sheet := r2.NewBox(0, 0, width+2*border, height+2*border)
	target := open(vg.Length(sheet.Max.X), vg.Length(sheet.Max.Y))
	c := ink.Canvas{On: target}
	c.Box(ink.White, ink.Pen{}, sheet)
	figure.Draw(c, r2.NewBox(border, border, border+width, border+height))
	return target
}

// WriteSVG writes the figure, at a width in points, as SVG whose text is text.
func WriteSVG(w io.Writer, figure ink.Figure, width float64) error {
	var svg bytes.Buffer
	if _, err := draw(figure, width, vgsvg.New).WriteTo(&svg); err != nil {
		return err
	}
	// Where the typeface is not installed, Arial has the same widths. Quotes in
	// text are escaped, so only attributes can match.
	const family = `style="font-family:` + typeface.Family
	_, err := w.Write(bytes.ReplaceAll(svg.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")))
	return err
}

// WritePNG writes the figure, at a width in points, with two pixels to a point.
func WritePNG(w io.Writer, figure ink.Figure, width float64) error {
	image := draw(figure, width, func(w, h vg.Length) *vgimg.Canvas {
		return vgimg.NewWith(vgimg.UseWH(w, h), vgimg.UseDPI(dotsPerInch))
	})
	_, err := vgimg.PngCanvas{Canvas: image}.WriteTo(w)
	return err
}
