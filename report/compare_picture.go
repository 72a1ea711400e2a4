package report

// A document's figures, one under another, as a single picture.

import (
	"errors"
	"fmt"
	"io"

	"gonum.org/v1/gonum/spatial/r2"

	"linkwise/report/internal/document"
	"linkwise/report/internal/ink"
	"linkwise/report/internal/picture"
)

// WritePicture writes the document's title and figures, without its text, as one
// picture. It fails if there is no figure, and for an unknown format.
func (d *Document) WritePicture(w io.Writer, format PlotFormat) error {
	var all stack
	for _, section := range d.content.Sections {
		for _, block := range section.Blocks {
			if figures, drawn := block.(document.Figures); drawn {
				all = append(all, figures)
			}
		}
	}
	const width = 620
	titled := document.Figures{Panels: []document.Panel{{Title: d.content.Title, Figure: all}}}
	switch {
	case len(all) == 0:
		return errors.New("there is nothing to draw; write text or a PDF instead")
	case format == SVG:
		return picture.WriteSVG(w, titled, width)
	case format == PNG:
		return picture.WritePNG(w, titled, width)
	}
	return fmt.Errorf("cannot write a picture as %q: the formats are %s and %s", format, SVG, PNG)
}

// stack is figures from the top down, each at its greatest height.
type stack []document.Figures

const stackGap = 10

func (s stack) Height(width float64) (least, most float64) {
	for _, figures := range s {
		_, height := figures.Height(width)
		most += stackGap + height
	}
	return most, most
}

func (s stack) Draw(c ink.Canvas, box r2.Box) {
	top := box.Max.Y
	for _, figures := range s {
		_, height := figures.Height(box.Size().X)
		top -= stackGap + height
		figures.Draw(c, r2.NewBox(box.Min.X, top, box.Max.X, top+height))
	}
}
