package table

// Bytes become rows of cells. encoding/csv does not serve here: it cannot bound a
// row, and lets a stray quote in a title swallow the table.

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"linkwise/internal/text/charset"
)

var plain = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "", "\u200b", "", "\x1a", "")

// decode returns a file as UTF-8 with plain line breaks. One that is no form of
// Unicode is taken as Windows-1252, which can misread nothing but names.
func decode(data []byte) (string, *Error) {
	const asCSV = "save the sheet as CSV"
	if len(data) > MaxBytes {
		return "", fault(0, "keep fewer rows or digits", "the file is larger than %d MB", MaxBytes>>20)
	} else if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return "", fault(0, asCSV, "the file is a workbook, not text")
	}
	from := charset.Marked(data)
	if from == nil && !utf8.Valid(data) {
		from = charmap.Windows1252
	}
	if from != nil {
		data, _ = from.NewDecoder().Bytes(data) // bad bytes are replaced, never an error
	}
	text := plain.Replace(string(data))
	if i := strings.IndexByte(text, 0); i >= 0 {
		return "", fault(1+strings.Count(text[:i], "\n"), asCSV, "the file is not text")
	}
	return text, nil
}

// row is the trimmed cells of a row, up to its last that is not empty.
type row struct {
	line  int
	cells []string
}

type scanner struct {
	rest      string
	line      int
	separator byte
	err       *Error
}

var (
	declaration = regexp.MustCompile(`^(?i)"?sep=([,;|\t ])"?[,;\t ]*\n`)
	quoted      = regexp.MustCompile(`"[^"]*"`)
	numeric     = regexp.MustCompile(`^[\s,;|"]*[-+−]?[.,]?\d`)
)

func newScanner(text string) *scanner {
	if declared := declaration.FindStringSubmatch(text); declared != nil {
		return &scanner{rest: text[len(declared[0]):], line: 2, separator: declared[1][0]}
	}
	return &scanner{rest: text, line: 1, separator: separatorOf(text)}
}

// separatorOf returns the separator that most of the first lines of numbers have. A
// comma counts only where there is no other, since it may be a decimal mark.
func separatorOf(text string) byte {
	const sampled, longest = 50, 4096
	var votes [utf8.RuneSelf]int
	best, seen := byte(','), 0
	for line := range strings.Lines(text) {
		if line = line[:min(len(line), longest)]; !numeric.MatchString(line) {
			continue
		}
		line = strings.TrimSpace(quoted.ReplaceAllString(line, "0"))
		own := byte(',')
		if i := strings.IndexAny(line, ";|"); i >= 0 {
			own = line[i]
		} else if strings.Contains(strings.ReplaceAll(line, ",\t", ","), "\t") {
			own = '\t'
		}
		if votes[own]++; votes[own] > votes[best] {
			best = own
		}
		if seen++; seen == sampled {
			break
		}
	}
	return best
}

// next returns the next row that is not empty. It has no cells at the end of the
// text, or once err is set.
func (s *scanner) next() (r row) {
	for s.rest != "" && r.cells == nil {
		r.line = s.line
		for i, more := 0, true; more; i++ {
			var cell string
			if cell, more = s.cell(); cell == "" {
				continue
			} else if i >= MaxColumns {
				s.rest, s.err = "", fault(r.line, "give each point a row, not a column", "the row has more than %d cells", MaxColumns)
				return row{}
			}
			r.cells = append(append(r.cells, make([]string, i-len(r.cells))...), cell)
		}
	}
	return r
}

// cell returns the next cell, and whether its row goes on. Quotes that do not
// enclose a whole cell are ordinary characters.
func (s *scanner) cell() (text string, more bool) {
	ends := func(r rune) bool { return r == '\n' || r == rune(s.separator) }
	skipBlanks := func(text string) string {
		return strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsSpace(r) && !ends(r) })
	}
	s.rest = skipBlanks(s.rest)
	inside, after, closed := cutQuoted(s.rest)
	if after = skipBlanks(after); closed && (after == "" || ends(rune(after[0]))) {
		text, s.rest, s.line = strings.ReplaceAll(inside, `""`, `"`), after, s.line+strings.Count(inside, "\n")
	} else if end := strings.IndexFunc(s.rest, ends); end >= 0 {
		text, s.rest = s.rest[:end], s.rest[end:]
	} else {
		text, s.rest = s.rest, ""
	}
	if s.rest != "" {
		if more = s.rest[0] != '\n'; !more {
			s.line++
		}
		s.rest = s.rest[1:]
	}
	return strings.TrimSpace(text), more
}

// cutQuoted returns what is between the quote that a text begins with and the next
// that is not doubled, and what follows.
func cutQuoted(text string) (inside, after string, closed bool) {
	for i := 1; strings.HasPrefix(text, `"`) && i < len(text); i++ {
		if strings.HasPrefix(text[i:], `""`) {
			i++
		} else if text[i] == '"' {
			return text[1:i], text[i+1:], true
		}
	}
	return "", "", false
}
