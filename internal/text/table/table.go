// Package table reads a table of numbers from CSV, as spreadsheets save it: in any
// form of Unicode or in Windows-1252, separated by commas, semicolons, tabs or bars,
// with decimal points or commas, and with a title, units, and empty rows and columns.
// What could be read in two ways is refused.
package table

import (
	"fmt"
	"io"
	"slices"
)

// The limits on a table.
const (
	MaxBytes   = 32 << 20
	MaxRows    = 200_000
	MaxColumns = 1000
)

// Table has a column and a row at least, and a finite number in every cell.
type Table struct {
	Columns []Column
	// HeaderLine is the line of the names, counting from 1, or zero if there are none.
	HeaderLine int
	// Lines holds the line of each row.
	Lines []int
}

// Column is the numbers under one name. Its unit is as written, or empty.
type Column struct {
	Name, Unit string
	Values     []float64
}

// Options say what a table may be like.
type Options struct {
	// OptionalHeader allows a table of numbers alone, whose columns have no names.
	OptionalHeader bool
}

// Error is a fault in a table. Its line is zero if it is in the file as a whole.
type Error struct {
	File            string
	Line            int
	Problem, Remedy string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s; %s", e.File, e.Problem, e.Remedy)
	}
	return fmt.Sprintf("%s:%d: %s; %s", e.File, e.Line, e.Problem, e.Remedy)
}

func fault(line int, remedy, format string, args ...any) *Error {
	return &Error{Line: line, Problem: fmt.Sprintf(format, args...), Remedy: remedy}
}

// Read returns the table in r, of which it reads no more than a table may hold. The
// name stands for the file in messages. Any error is r's own or an [*Error].
func Read(name string, r io.Reader, options Options) (*Table, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if err != nil {
		return nil, err
	}
	t, e := parse(data, options)
	if e != nil {
		e.File = name
		return nil, e
	}
	return t, nil
}

func parse(data []byte, options Options) (*Table, *Error) {
	text, e := decode(data)
	if e != nil {
		return nil, e
	}
	s := newScanner(text)
	h, r, e := findHeader(s, options)
	if e != nil {
		return nil, e
	}
	t, numbers := &Table{Columns: h.columns, HeaderLine: h.line}, numberReader{separator: s.separator}
	for ; r.cells != nil; r = s.next() {
		if len(t.Lines) == MaxRows {
			return nil, fault(r.line, "keep fewer, or split it", "the table has more than %d rows", MaxRows)
		}
		if e := h.fit(r, s.separator); e != nil {
			return nil, e
		}
		for i, cell := range r.cells {
			if cell == "" {
				continue
			}
			x, e := numbers.read(cell, r.line)
			if e != nil {
				return nil, e
			}
			t.Columns[i].Values = append(t.Columns[i].Values, x)
		}
		t.Lines = append(t.Lines, r.line)
	}
	if s.err != nil {
		return nil, s.err
	} else if e := numbers.doubt(); e != nil {
		return nil, e
	}
	t.Columns = slices.DeleteFunc(t.Columns, func(c Column) bool { return c.Values == nil })
	return t, nil
}
