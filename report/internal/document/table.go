package document

// Tables, and how their columns share a width in any format.

import (
	"slices"
	"strings"

	"linkwise/report/internal/prose"
)

// Table has a header and rows, each with a cell for every column.
type Table struct {
	Columns []Column
	Rows    [][]Cell
	// Key explains the columns, in small print under the table.
	Key string
}

// Column is a table's column. One of numbers is aligned to the right.
type Column struct {
	Title   string
	Numbers bool
}

// Cell is an entry of a table.
type Cell struct {
	Text     string
	Emphasis Emphasis
}

// Emphasis is how much a cell stands out.
type Emphasis int

// The kinds of emphasis. Text shows only Marked, with an asterisk.
const (
	Plain Emphasis = iota
	Muted
	Strong
	Marked // differs from what is expected, or from its neighbours
)

// Row returns plain cells with the texts.
func Row(texts ...string) []Cell {
	row := make([]Cell, len(texts))
	for i, text := range texts {
		row[i].Text = text
	}
	return row
}

// Header returns the columns' titles as a row.
func (t Table) Header() []Cell {
	row := make([]Cell, len(t.Columns))
	for i, column := range t.Columns {
		row[i] = Cell{column.Title, Strong}
	}
	return row
}

// Trimmed returns the table without the columns that say nothing in any row.
func (t Table) Trimmed() Table {
	trimmed := Table{Rows: make([][]Cell, len(t.Rows)), Key: t.Key}
	for i, column := range t.Columns {
		if slices.ContainsFunc(t.Rows, func(row []Cell) bool { return row[i].Text != "" && row[i].Text != prose.None }) {
			trimmed.Columns = append(trimmed.Columns, column)
			for r, row := range t.Rows {
				trimmed.Rows[r] = append(trimmed.Rows[r], row[i])
			}
		}
	}
	return trimmed
}

// Slot is a column, by its index, and the width that its text may take.
type Slot struct {
	Column int
	Width  float64
}

// Fit returns groups of columns that each fit in width, with gap between
// neighbours. There is one group unless the table is too wide even with its
// cells wrapped; each group then starts with the first column.
func (t Table) Fit(width, gap float64, measure func(Cell) float64) [][]Slot {
	// A column needs room for its longest word, and wants it for its longest cell.
	// A title may break after a hyphen.
	needs, wants := make([]float64, len(t.Columns)), make([]float64, len(t.Columns))
	for r, row := range append([][]Cell{t.Header()}, t.Rows...) {
		for i, cell := range row {
			if wants[i] = max(wants[i], measure(cell)); r == 0 {
				cell.Text = strings.ReplaceAll(cell.Text, "-", "- ")
			}
			for _, word := range prose.Words(cell.Text) {
				needs[i] = max(needs[i], measure(Cell{word, cell.Emphasis}))
			}
		}
	}
	var groups [][]Slot
	var used float64
	for i := range t.Columns {
		slot := Slot{i, min(max(needs[i], min(wants[i], width/10)), width/4)}
		switch {
		case i == 0:
			groups, used = [][]Slot{nil}, -gap
		case used+gap+slot.Width > width:
			groups, used = append(groups, []Slot{groups[0][0]}), groups[0][0].Width
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], slot)
		used += gap + slot.Width
	}
	for _, group := range groups {
		widen(group, wants, width-gap*float64(len(group)-1))
	}
	return groups
}

// widen shares the spare width evenly among the slots that want more, so that
// short columns stay on one line and only the longest wrap.
func widen(group []Slot, wants []float64, width float64) {
	for range group {
		spare, short := width, 0
		for _, slot := range group {
			spare -= slot.Width
			if slot.Width < wants[slot.Column] {
				short++
			}
		}
		if short == 0 || spare <= 0 {
			return
		}
		for i, slot := range group {
			group[i].Width = min(wants[slot.Column], slot.Width+spare/float64(short))
		}
	}
}
