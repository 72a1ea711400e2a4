// Package pdf renders a document as a PDF file with vector figures, searchable
// text and bookmarks. It is the only package that imports gofpdf.
package pdf

import (
	"bytes"
	"context"
	"io"
	"time"
	"unicode/utf16"

	"github.com/jung-kurt/gofpdf"

	"linkwise/report/internal/document"
	"linkwise/report/internal/ink"
	"linkwise/report/internal/pages"
	"linkwise/report/internal/typeface"
)

// stamp is the date of every file, so that one input always gives one output.
var stamp = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

// Write writes the document to w. If ctx ends first, it writes nothing.
func Write(ctx context.Context, w io.Writer, d *document.Document) error {
	file := gofpdf.NewCustom(&gofpdf.InitType{UnitStr: "pt", Size: gofpdf.SizeType{Wd: pages.Width, Ht: pages.Height}})
	file.SetCatalogSort(true)
	file.SetCreationDate(stamp)
	file.SetModificationDate(stamp)
	file.SetTitle(textString(d.Title), false)
	file.SetCreator("Linkwise", false)
	file.SetAutoPageBreak(false, 0)
	file.SetLineJoinStyle("round")

	// Bookmarks go in while no font is set, because gofpdf would otherwise
	// encode their titles a second time.
	laid := pages.Lay(d)
	for _, page := range laid {
		file.AddPage()
		for _, mark := range page.Bookmarks {
			file.Bookmark(textString(mark.Title), 0, pages.Height-mark.Y)
		}
	}
	for _, bold := range []bool{false, true} {
		// gofpdf writes into the bytes as it cuts the font down.
		file.AddUTF8FontFromBytes(family, styleName(bold), bytes.Clone(typeface.File(bold)))
	}
	for i, page := range laid {
		if err := ctx.Err(); err != nil {
			return err
		}
		file.SetPage(i + 1)
		page.Draw(ink.Canvas{On: newCanvas(file)})
	}
	return file.Output(w)
}

// textString returns s as the big-endian UTF-16 that a viewer shows in its own
// fonts. gofpdf's own conversion panics on characters above U+FFFF.
func textString(s string) string {
	encoded := []byte{0xfe, 0xff}
	for _, unit := range utf16.Encode([]rune(s)) {
		encoded = append(encoded, byte(unit>>8), byte(unit))
	}
	return string(encoded)
}
