package asmt

// The text becomes an outline: each line belongs to the last one above it that
// is indented less. A line is a key, or else the value of the key above it.

import (
	"regexp"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
	"linkwise/mechanisms/exchange/internal/source"
)

// maxLines bounds the lines of an assembly, without its recorded results.
const maxLines = 1_000_000

// entry is a line, with the lines that belong to it.
type entry struct {
	source.Place
	text   string
	indent int
	under  []*entry
}

var opening = regexp.MustCompile(`^((OndselSolver|freeCAD: 3D CAD).*\n\s*)?Assembly[ \t]*\n`)

// Opens reports whether a text begins as an .asmt file does.
func Opens(text string) bool { return opening.MatchString(text) }

// outline returns the Assembly entry of a text, or nil after a fault. The results
// of a simulation, which follow it, are not read.
func (r *reader) outline(text string) *entry {
	var open []*entry
	at := r.Origin
	for line := range strings.Lines(text) {
		at.Line++
		e := &entry{Place: at, text: strings.TrimSpace(line), indent: len(line) - len(strings.TrimLeft(line, "\t "))}
		switch {
		case e.text == "":
		case open == nil && e.text == "Assembly":
			e.indent, open = 0, []*entry{e}
		case open == nil:
		case e.indent == 0 && e.text == "TimeSeries":
			return open[0]
		case e.indent == 0:
			r.Add(at, "indent it, or export the assembly again", source.Quote(e.text)+" is outside the assembly")
			return nil
		default:
			for open[len(open)-1].indent >= e.indent {
				open = open[:len(open)-1]
			}
			above := open[len(open)-1]
			above.under, open = append(above.under, e), append(open, e)
			r.Within(at, len(open), source.MaxDepth, "levels of nesting")
		}
		if !r.Within(at, at.Line, maxLines, "lines in the assembly") {
			return nil
		}
	}
	if open == nil {
		r.Add(r.Origin, "check that it is an .asmt file", `the file has no line "Assembly"`)
		return nil
	}
	return open[0]
}

// find returns the entry under e that has a key, or nil.
func (e *entry) find(key string) *entry {
	for _, below := range e.lines() {
		if below.text == key {
			return below
		}
	}
	return nil
}

// lines returns the entries under e, which may be nil.
func (e *entry) lines() []*entry {
	if e == nil {
		return nil
	}
	return e.under
}

// value returns the lines under a key as one, and is absent if the key is.
func (e *entry) value(key string) source.Attribute {
	found := e.find(key)
	if found == nil {
		return source.Attribute{}
	}
	var lines []string
	for _, line := range found.under {
		lines = append(lines, line.text)
	}
	return source.Attribute{Place: found.Place, Name: key, Value: strings.Join(lines, " ")}
}

// title returns the entry as a message names it: GearJoint "mesh".
func (e *entry) title() string {
	if name := e.value("Name").Value; name != "" {
		return e.text + " " + source.Quote(name)
	}
	return source.Quote(e.text)
}

const exportAgain = "export the assembly again"

// need is value for a key that must have one.
func (r *reader) need(e *entry, key string) source.Attribute {
	a := e.value(key)
	if a.Value == "" {
		r.Add(e.Place, exportAgain, e.title()+" has no "+key)
		return source.Attribute{}
	}
	return a
}

// expect records any entry under e that is not one of the keys, or repeats one.
// Such a line may be a constraint that is unknown or wrongly indented.
func (r *reader) expect(e *entry, keys string) {
	for _, below := range e.lines() {
		if r.Stopped() {
			return
		} else if !strings.Contains(" "+keys+" ", " "+below.text+" ") {
			r.Add(below.Place, "remove it if it does not constrain motion", below.title()+" is not known in "+e.title())
		} else if e.find(below.text) != below {
			r.Add(below.Place, "keep one", e.title()+" has "+below.text+" twice")
		}
	}
}

// frame returns the Position3D and RotationMatrix of an entry.
func (r *reader) frame(e *entry) source.Frame {
	frame := r.Numbers(r.need(e, "Position3D"), 0, 0, 0).Shift()
	matrix := r.need(e, "RotationMatrix")
	rows := r.Numbers(matrix, 1, 0, 0, 0, 1, 0, 0, 0, 1)
	x, y, z := rows.Vec(0), rows.Vec(3), rows.Vec(6)
	const rounding = 1e-3
	if r3.Norm(r3.Sub(r3.Cross(x, y), z))+r3.Norm(r3.Sub(r3.Cross(y, z), x))+r3.Norm(r3.Sub(r3.Cross(z, x), y)) > rounding || r3.Norm(x) < 0.5 {
		r.Add(matrix.Place, exportAgain, "this matrix is not a rotation")
		return frame
	}
	return frame.Then(source.Frame{Pose: geometry.Frame(r3.Vec{}, x, y).Inverse(), Rounding: rows.Rounding})
}
