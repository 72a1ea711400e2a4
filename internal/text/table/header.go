package table

// Which row names the columns, and whether the others fit under it.

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"linkwise/internal/text/expr"
)

// header has a column for each place in a row, whether that is used or empty.
type header struct {
	line    int
	columns []Column
	used    []bool
}

// findHeader returns the header and the first row of numbers. The header is the last
// row of words above the numbers, or the one before that if the last holds units.
func findHeader(s *scanner, options Options) (*header, row, *Error) {
	var before, names, first row // first is the earliest row under the names with a number in it
	for r := s.next(); r.cells != nil; r = s.next() {
		if !slices.ContainsFunc(r.cells, looksNumeric) {
			before, names, first = names, r, row{}
			continue
		}
		if first.cells == nil {
			first = r
		}
		if !slices.ContainsFunc(r.cells, isWord) {
			break
		}
	}
	var units row
	if before.cells != nil && before.count() >= names.count() && !slices.ContainsFunc(names.cells, func(cell string) bool { return !isUnit(cell) }) {
		names, units = before, names
	}
	switch {
	case s.err != nil:
		return nil, first, s.err
	case first.cells == nil:
		return nil, first, fault(names.line, "give a row of names, and under it a row of numbers for each point", "the table has no row of numbers")
	case options.OptionalHeader && (names.cells == nil || names.count() == 1 && first.count() > 1 && !slices.ContainsFunc(first.cells, isWord)):
		return &header{columns: make([]Column, len(first.cells)), used: first.filled()}, first, nil
	case names.cells == nil:
		return nil, first, fault(first.line, "add a row above it that names each column", "the table has no header")
	}
	h, e := newHeader(names, units)
	return h, first, e
}

func isWord(cell string) bool { return cell != "" && !looksNumeric(cell) }

// filled reports which cells are not empty.
func (r row) filled() []bool {
	filled := make([]bool, len(r.cells))
	for i, cell := range r.cells {
		filled[i] = cell != ""
	}
	return filled
}

// count returns the number of cells that are not empty.
func (r row) count() int {
	return len(slices.DeleteFunc(r.filled(), func(filled bool) bool { return !filled }))
}

var withUnit = regexp.MustCompile(`^(.*?) ?(?:\(([^()]*)\)|\[([^\[\]]*)\])$`)

// cutUnit divides "x (mm)" or "x [mm]". A dash stands for no unit.
func cutUnit(cell string) (name, unit string) {
	name = strings.Join(strings.Fields(cell), " ")
	if parts := withUnit.FindStringSubmatch(name); parts != nil {
		return parts[1], strings.Trim(parts[2]+parts[3], " -")
	}
	return name, ""
}

// isUnit reports whether a cell could be in a row of units.
func isUnit(cell string) bool {
	name, _ := cutUnit(cell)
	_, known := expr.FindUnit(name)
	return known || slices.Contains([]string{"", "-", "s", "sec"}, name)
}

func newHeader(names, units row) (*header, *Error) {
	h := &header{names.line, make([]Column, len(names.cells)), names.filled()}
	for i, cell := range names.cells {
		// NumPy writes its header as a comment, and an apostrophe keeps text from being a formula.
		c := &h.columns[i]
		if c.Name, c.Unit = cutUnit(strings.TrimPrefix(strings.TrimPrefix(cell, "# "), "'")); cell == "" {
			continue
		} else if c.Name == "" {
			return nil, fault(h.line, "write it as in x (mm)", "column %d has no name", i+1)
		} else if slices.ContainsFunc(h.columns[:i], func(other Column) bool { return other.Name == c.Name }) {
			return nil, fault(h.line, "name each column once", "two columns are named %s", quote(c.Name))
		}
	}
	for i, cell := range units.cells {
		bare, bracketed := cutUnit(cell)
		switch unit := cmp.Or(bracketed, strings.Trim(bare, "-")); {
		case unit == "":
		case i >= len(h.used) || !h.used[i]:
			return nil, fault(units.line, "put each unit under its name", "the unit %s is under no name", quote(unit))
		case h.columns[i].Unit != "" && h.columns[i].Unit != unit:
			return nil, fault(units.line, "give one unit", "%s is in both %s and %s", h.label(i), quote(h.columns[i].Unit), quote(unit))
		default:
			h.columns[i].Unit = unit
		}
	}
	return h, nil
}

func (h *header) label(column int) string {
	if name := h.columns[column].Name; name != "" {
		return "the column " + quote(name)
	}
	return "column " + strconv.Itoa(column+1)
}

// fit returns the fault of a row that does not fill just the columns in use.
func (h *header) fit(r row, separator byte) *Error {
	for i := range max(len(r.cells), len(h.used)) {
		switch filled, used := i < len(r.cells) && r.cells[i] != "", i < len(h.used) && h.used[i]; {
		case filled == used:
		case !slices.ContainsFunc(r.cells, looksNumeric):
			return fault(r.line, "delete the row, or move it above the header", "the row has text and no number")
		case used:
			return fault(r.line, "fill the cell, or delete the row", "%s has no value", h.label(i))
		case separator == ',' && i >= len(h.used):
			return fault(r.line, "name every column; or if its commas are decimal marks, separate cells by semicolons and make sep=; the first line",
				"the row has %d cells, but the table has %d", len(r.cells), len(h.used))
		default:
			return fault(r.line, "name the column, or delete it", "%s is in column %d, which is not one of the table's", quote(r.cells[i]), i+1)
		}
	}
	return nil
}

// quote returns a user's text as a message shows it.
func quote(text string) string {
	const longest = 40
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return strconv.Quote(text)
}
