package terminal

// A table of numbers too long to hold, written a row at a time.

import (
	"io"
	"math"
	"strconv"
	"strings"

	"linkwise/report/internal/prose"
)

// significant is the number of digits that a column's largest number has.
const significant = 7

// NumberColumn heads a column of a [Stream].
type NumberColumn struct {
	Title, Unit string
	// Largest is the size of its largest number, which sets its decimals.
	Largest float64
}

// Stream writes rows of numbers in aligned columns.
type Stream struct {
	out              io.Writer
	widths, decimals []int
	line             []byte
}

// NewStream writes the header and returns the stream for the rows.
func NewStream(w io.Writer, heads []NumberColumn) (*Stream, error) {
	s := &Stream{out: w}
	var header [3]strings.Builder
	for _, head := range heads {
		whole := 3
		if head.Largest > 0 && !math.IsInf(head.Largest, 0) {
			whole = int(math.Floor(math.Log10(head.Largest))) + 1
		}
		decimals := max(0, significant-whole)
		title := prose.Plain(head.Title)
		width := max(int(columns.Width(title)), int(columns.Width(head.Unit)), len("-.")+max(1, whole)+decimals)
		s.widths, s.decimals = append(s.widths, width), append(s.decimals, decimals)
		for i, text := range []string{title, head.Unit, strings.Repeat("-", width)} {
			header[i].WriteString(gutter + strings.Repeat(" ", width-int(columns.Width(text))) + text)
		}
	}
	_, err := io.WriteString(w, "\n"+header[0].String()+"\n"+header[1].String()+"\n"+header[2].String()+"\n")
	return s, err
}

// Row writes one number for each column.
func (s *Stream) Row(numbers []float64) error {
	s.line = s.line[:0]
	var buffer [64]byte
	for i, x := range numbers {
		if math.Abs(x) < 0.5*math.Pow10(-s.decimals[i]) {
			x = 0
		}
		text := strconv.AppendFloat(buffer[:0], x, 'f', s.decimals[i], 64)
		for digits := significant; len(text) > s.widths[i] && digits > 0; digits-- {
			text = strconv.AppendFloat(buffer[:0], x, 'g', digits, 64) // it is on its way to infinity
		}
		width := len(text)
		if math.IsNaN(x) {
			text, width = append(buffer[:0], prose.None...), 1
		}
		s.line = append(s.line, gutter...)
		for range s.widths[i] - width {
			s.line = append(s.line, ' ')
		}
		s.line = append(s.line, text...)
	}
	s.line = append(s.line, '\n')
	_, err := s.out.Write(s.line)
	return err
}
