package tree

// Writing changed values back into a document's text, so that its comments,
// order and layout stay.

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

// Rewrite returns the document as UTF-8 text that reads as the given tree. That
// must come from the document's own, by replacing values and adding keys. A
// mapping that loses or reorders keys counts as a replaced value.
func (d *Document) Rewrite(root *Node) ([]byte, error) {
	text := d.inPlace(root)
	if !d.readsAs(text, root) {
		var err error
		if text, err = d.reformat(root); err != nil {
			return nil, err
		}
		if !d.readsAs(text, root) {
			return nil, errors.New("the new values cannot be written into this file's layout")
		}
	}
	if d.crlf {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return []byte(text), nil
}

func (d *Document) readsAs(text string, root *Node) bool {
	written, faults := Parse([]byte(text), d.schema)
	return faults == nil && written.Root.Flow() == root.Flow()
}

// splice puts text in the place of the characters from start up to end.
type splice struct {
	start, end int
	text       string
}

// rewriter gathers the splices of one text. It knows the layouts that people
// commonly write, and what it makes of any other is caught by reading it back.
type rewriter struct {
	lines   []string
	text    []rune
	starts  []int // of each line in text, and of one more
	splices []splice
}

func (d *Document) inPlace(root *Node) string {
	r := rewriter{lines: d.lines, starts: []int{0}}
	for _, line := range d.lines {
		r.text = append(append(r.text, []rune(line)...), '\n')
		r.starts = append(r.starts, len(r.text))
	}
	r.change(d.Root, root)
	slices.SortStableFunc(r.splices, func(a, b splice) int { return cmp.Compare(a.start, b.start) })
	var out strings.Builder
	done := 0
	for _, s := range r.splices {
		out.WriteString(string(r.text[done:max(done, s.start)]))
		out.WriteString(s.text)
		done = max(done, s.end)
	}
	return strings.TrimSuffix(out.String()+string(r.text[done:]), "\n")
}

func (r *rewriter) offset(at Place) int {
	return min(r.starts[min(at.Line, len(r.lines))-1]+at.Column-1, len(r.text)-1)
}

// change gathers the splices that turn the written value old into n.
func (r *rewriter) change(old, n *Node) {
	if old == n {
		return
	}
	start := r.offset(old.Place)
	if !old.Is(Mapping) || !n.Is(Mapping) || old.alias || r.text[start] == '{' && !n.extends(old) {
		text := n.Flow()
		if old.Is(Null) && start > 0 && r.text[start-1] == ':' {
			text = " " + text
		}
		r.splices = append(r.splices, splice{start, r.end(old, start), text})
		return
	}
	var added []Entry
	at := old.positions()
	for _, e := range n.Entries {
		if i, ok := at[e.Key]; ok && !old.Entries[i].merged {
			r.change(old.Entries[i].Value, e.Value)
		} else if !ok || old.Entries[i].Value != e.Value {
			added = append(added, e)
		}
	}
	switch {
	case added == nil:
	case r.text[start] == '{':
		r.addInBraces(start, added)
	default:
		r.addLines(old, added)
	}
}

// extends reports whether the mapping n begins with the keys of old, in order.
func (n *Node) extends(old *Node) bool {
	return len(n.Entries) >= len(old.Entries) &&
		slices.EqualFunc(n.Entries[:len(old.Entries)], old.Entries, func(a, b Entry) bool { return a.Key == b.Key })
}

// end returns where the value that is written at start ends.
func (r *rewriter) end(n *Node, start int) int {
	switch first := r.text[start]; {
	case strings.ContainsRune(`[{"'`, first):
		end, _ := r.closing(start)
		return end
	case n.alias || n.Is(Null):
		return start + slices.IndexFunc(r.text[start:], func(c rune) bool { return strings.ContainsRune(" \t\n,]}", c) })
	}
	return min(start+len([]rune(n.Text)), len(r.text))
}

// closing returns the offset after the bracket or quote that closes the one at
// start, and the offset after the last thing before it that is no blank or comment.
func (r *rewriter) closing(start int) (end, content int) {
	depth, quote := 0, rune(0)
	for i := start; i < len(r.text); i++ {
		switch c := r.text[i]; {
		case quote == '"' && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '#' && strings.ContainsRune(" \t\n", r.text[i-1]):
			i += slices.Index(r.text[i:], '\n')
			continue
		case c == ' ' || c == '\t' || c == '\n':
			continue
		case (c == '"' || c == '\'') && (i == start || strings.ContainsRune("[{,:'", r.text[content-1])):
			quote = c
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
		}
		if depth == 0 && quote == 0 {
			return i + 1, content
		}
		content = i + 1
	}
	return len(r.text), len(r.text)
}

func (r *rewriter) addInBraces(start int, added []Entry) {
	_, at := r.closing(start)
	separator := ", "
	switch r.text[at-1] {
	case '{':
		separator = ""
	case ',':
		separator = " "
	}
	for _, e := range added {
		r.splices, separator = append(r.splices, splice{at, at, separator + e.flow()}), ", "
	}
}

// addLines adds entries after the last line of an indented mapping.
func (r *rewriter) addLines(old *Node, added []Entry) {
	last := old.Place
	for _, e := range old.Entries {
		if !e.merged {
			last = e.Place
		}
	}
	end, indent := last.Line, last.Column-1
	for line := end; line < len(r.lines); line++ {
		text := strings.TrimLeft(r.lines[line], " ")
		if text == "" || text[0] == '#' {
			continue
		}
		if depth := len(r.lines[line]) - len(text); depth < indent || depth == indent && !strings.HasPrefix(text, "- ") {
			break
		}
		end = line + 1
	}
	at := r.starts[min(end, len(r.lines))] - 1
	for _, e := range added {
		r.splices = append(r.splices, splice{at, at, "\n" + strings.Repeat(" ", indent) + e.flow()})
	}
}
