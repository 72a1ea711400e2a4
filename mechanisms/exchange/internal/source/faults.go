// Package source reads what the foreign formats have in common: text in any
// encoding, XML, and numbers. It keeps the place of everything, so that a fault
// can point into the user's own file.
package source

import (
	"fmt"
	"slices"

	"linkwise/mechanisms"
)

// Place is a line of a file. The line is zero for the file as a whole.
type Place struct {
	File string
	Line int
}

// mostFaults is how many faults are reported at once.
const mostFaults = 20

// Faults collects what is wrong with a file. A reader goes on after a fault with
// a harmless value in place of the bad one, so as to report several at once.
type Faults struct {
	list    mechanisms.Errors
	stopped bool
}

// Add records a fault, unless it has been recorded already.
func (f *Faults) Add(at Place, remedy, problem string) {
	fault := mechanisms.Error{File: at.File, Line: at.Line, Problem: problem, Remedy: remedy}
	if f.stopped || slices.ContainsFunc(f.list, func(e *mechanisms.Error) bool { return *e == fault }) {
		return
	}
	if f.stopped = len(f.list) == mostFaults; f.stopped {
		fault = mechanisms.Error{File: at.File, Problem: "there are more errors", Remedy: "correct these first"}
	}
	f.list = append(f.list, &fault)
}

// Within records a count that is over its limit, as the last fault, and reports
// whether reading may go on.
func (f *Faults) Within(at Place, count, limit int, what string) bool {
	if count > limit {
		f.Add(at, "import a smaller part of the model", fmt.Sprintf("there are more than %d %s", limit, what))
		f.stopped = true
	}
	return !f.stopped
}

// NameFits is [Faults.Within] for a name that an importer builds on.
func (f *Faults) NameFits(at Place, name string) bool {
	const maxName = 1000
	return f.Within(at, len(name), maxName, "bytes in a name")
}

// Stopped reports that no more faults will be recorded, so reading may end.
func (f *Faults) Stopped() bool { return f.stopped }

// Err returns the faults as [mechanisms.Errors], or nil if there are none.
func (f *Faults) Err() error {
	if f.list == nil {
		return nil
	}
	return f.list
}

// Quote returns a user's text in quotes for a message, cut short if it is long.
func Quote(text string) string {
	const longest = 80
	if runes := []rune(text[:min(len(text), 4*longest+4)]); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return fmt.Sprintf("%q", text)
}
