package report

// Doubts about single rows of a table.

import (
	"fmt"
	"slices"

	"linkwise/report/internal/document"
)

// footnotes are the doubts of one table, each once, in the order of their numbers.
type footnotes []string

// mark adds the number of a doubt to the cell that it is about, unless it is empty.
func (f *footnotes) mark(cell *document.Cell, doubt string) {
	if doubt == "" {
		return
	}
	if !slices.Contains(*f, doubt) {
		*f = append(*f, doubt)
	}
	cell.Text += fmt.Sprintf(" [%d]", slices.Index(*f, doubt)+1)
}

// under returns a table followed by the notes.
func (f footnotes) under(t document.Table) []document.Block {
	blocks := []document.Block{t}
	for i, doubt := range f {
		blocks = append(blocks, document.Aside(fmt.Sprintf("[%d] Uncertain. %s", i+1, doubt)))
	}
	return blocks
}
