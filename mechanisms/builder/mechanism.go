package builder

// From a description to a mechanism, by way of the text of a file.

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"linkwise/mechanisms"
	"linkwise/mechanisms/internal/tree"
)

// Mechanism checks the description as a file is checked, and evaluates it. Any
// error is of type [mechanisms.Errors], whose problems begin with the part at
// fault and have no line. The lines in the mechanism's warnings, and in the
// errors of later overrides, are those of its YAML.
func (d Description) Mechanism() (*mechanisms.Mechanism, error) {
	w := &writer{source: cmp.Or(tree.Tidy(d.Name), "mechanism")}
	if w.description(d); w.faults != nil {
		return nil, w.faults
	}
	file, err := mechanisms.Parse(w.source, []byte(w.text.String()))
	if err != nil {
		return nil, w.byPart(err)
	}
	m, err := file.Mechanism("")
	return m, w.byPart(err)
}

// writer writes a file with one part on each line.
type writer struct {
	source string
	text   strings.Builder
	parts  []string // what each line describes, or ""
	faults mechanisms.Errors
}

// byPart returns err with the part at fault in place of each line and column.
func (w *writer) byPart(err error) error {
	var faults mechanisms.Errors
	if !errors.As(err, &faults) {
		return err
	}
	for _, f := range faults {
		if f.Line > 0 && f.Line <= len(w.parts) {
			if part := w.parts[f.Line-1]; part != "" && !strings.Contains(f.Problem, part) {
				f.Problem = "in " + part + ", " + f.Problem
			}
		}
		f.Line, f.Column = 0, 0
	}
	return faults
}

func (w *writer) line(part, text string) {
	w.parts = append(w.parts, part)
	w.text.WriteString(text + "\n")
}

// key writes a key of the file, unless its value is absent.
func (w *writer) key(key string, value *tree.Node) {
	if value != nil {
		w.line("", key+": "+value.Flow())
	}
}

// section writes the parts of one kind, if there are any.
func (w *writer) section(kind string, parts []tree.Entry) {
	if parts = w.named(kind, parts); len(parts) > 0 {
		w.line("", kind+"s:")
	}
	for _, p := range parts {
		w.line(fmt.Sprintf("%s %q", kind, p.Key), "  "+text(p.Key).Flow()+": "+p.Value.Flow())
	}
}

// named returns the parts that have a value and a name of their own, and reports
// the others.
func (w *writer) named(kind string, parts []tree.Entry) (sound []tree.Entry) {
	taken := map[string]bool{}
	for i, p := range parts {
		fault := &mechanisms.Error{File: w.source, Remedy: "give it one"}
		switch p.Key = tree.Tidy(p.Key); {
		case p.Key == "":
			fault.Problem = fmt.Sprintf("the %s at index %d has no name", kind, i)
		case taken[p.Key]:
			fault.Problem, fault.Remedy = fmt.Sprintf("the %s %q is given twice", kind, p.Key), "remove or rename one of the two"
		case p.Value == nil:
			fault.Problem = fmt.Sprintf("the %s %q has no value", kind, p.Key)
		default:
			taken[p.Key], sound = true, append(sound, p)
			continue
		}
		w.faults = append(w.faults, fault)
	}
	return sound
}
