package table

// Numbers, with a decimal point or a decimal comma but not both in one table.

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	// digits matches what is meant as a number, even with its thousands marked.
	digits = regexp.MustCompile(`^[-+−]?[.,]?\d[\d.,'’\pZ]*([eE][-+−]?\d+)?$`)
	// thousands matches a number whose one mark could also set off its thousands.
	thousands = regexp.MustCompile(`^[-+−]?[1-9]\d{0,2}[.,]\d{3}$`)
	standard  = strings.NewReplacer(",", ".", "−", "-")
)

func looksNumeric(cell string) bool { return digits.MatchString(cell) }

// numberReader reads the cells of one table, and learns its decimal mark.
type numberReader struct {
	separator byte
	// mark is that of the first cell that has one, which is on the line given.
	mark byte
	cell string
	line int
	// certain reports that some cell's mark cannot be one of thousands.
	certain bool
}

func (n *numberReader) read(cell string, line int) (float64, *Error) {
	if !looksNumeric(cell) {
		return 0, fault(line, "write a plain number, with any unit in the header, as in x (mm)", "%s is not a number", quote(cell))
	}
	x, err := strconv.ParseFloat(standard.Replace(cell), 64)
	if x != 0 && err != nil {
		return 0, fault(line, "check its exponent", "%s is too large", quote(cell))
	} else if err != nil {
		return 0, fault(line, "save numbers without thousands separators, and put commas, semicolons or tabs between them", "%s is not one plain number", quote(cell))
	}
	i := strings.IndexAny(cell, ".,")
	switch {
	case i < 0:
		return x, nil
	case n.mark == 0:
		n.mark, n.cell, n.line = cell[i], cell, line
	case n.mark != cell[i]:
		return 0, fault(line, "use one decimal mark throughout, and no thousands separators", "%s has another mark than %s on line %d", quote(cell), quote(n.cell), n.line)
	}
	n.certain = n.certain || !thousands.MatchString(cell)
	return x, nil
}

// doubt returns the fault of a table in which every mark could be one of thousands,
// unless it is the decimal mark that goes with the separator.
func (n *numberReader) doubt() *Error {
	if n.mark == 0 || n.certain || (n.mark == ',') == (n.separator == ';') {
		return nil
	}
	return fault(n.line, "leave out thousands separators; or if it is a decimal mark, write "+n.cell+"0",
		"%s could mean %s or %s", quote(n.cell), standard.Replace(n.cell), strings.ReplaceAll(n.cell, string(n.mark), ""))
}
