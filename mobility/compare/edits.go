package compare

// What was changed in a variant's description, in words.

import (
	"fmt"
	"slices"
	"strings"

	"linkwise/internal/model"
	"linkwise/internal/text/words"
	"linkwise/mechanisms"
	"linkwise/mobility"
)

// mostEdits is the most changes that are told one by one.
const mostEdits = 6

// batch is the names of which the same thing is to be said.
type batch[Key comparable] struct {
	key   Key
	names []string
}

// batches keeps its keys in the order that they were first met.
type batches[Key comparable] []batch[Key]

func (b *batches[Key]) add(key Key, name string) {
	i := slices.IndexFunc(*b, func(one batch[Key]) bool { return one.key == key })
	if i < 0 {
		i, *b = len(*b), append(*b, batch[Key]{key: key})
	}
	(*b)[i].names = append((*b)[i].names, name)
}

// subject returns the names followed by the form of a verb that suits them.
func subject(names []string, singular, plural string) string {
	return words.List(names) + " " + words.Choose(len(names), singular, plural)
}

// requests are the sections of a file that say what is asked of the mechanism,
// each with the clause for a change in it.
var requests = []struct{ section, clause string }{
	{"start", "the start hints change"}, {"sweep", "the sweep block changes"}, {"measures", "the measures change"},
}

func sectionOf(c mechanisms.Change) string {
	section, _, _ := strings.Cut(c.Path, ".")
	return section
}

// structural reports whether a change is to the mechanism itself, rather than
// to what is asked of it.
func structural(c mechanisms.Change) bool {
	for _, r := range requests {
		if r.section == sectionOf(c) {
			return false
		}
	}
	return true
}

// nameOf returns what a sentence calls a changed value: its path, without the
// section where the rest is a name of the user's.
func nameOf(c mechanisms.Change) string {
	if section, name, nested := strings.Cut(c.Path, "."); nested && section != "units" && section != "loop" {
		return name
	} else if !nested && strings.HasPrefix(c.From+c.To, "{") {
		return "the " + section + " block"
	}
	return c.Path
}

// edits returns a clause for the changed values, other than the types of
// joints, which retyped tells of. It is empty if there are none.
func (p pair) edits() string {
	if !slices.ContainsFunc(p.now.Changes, structural) {
		return p.requestEdits()
	}
	var values batches[string]
	var added, removed []string
	count := 0
	for _, c := range p.now.Changes {
		section, name := sectionOf(c), nameOf(c)
		if !structural(c) || (section == "joints" || section == "loop") && strings.HasSuffix(name, ".type") {
			continue
		}
		switch count++; {
		case c.To == "":
			removed = append(removed, name)
		case c.From == "" && strings.HasPrefix(c.To, "{"):
			added = append(added, name)
		default:
			values.add(c.To, name)
		}
	}
	if count > mostEdits {
		return fmt.Sprintf("its description differs in %d places", len(p.now.Changes))
	}
	var clauses []string
	for _, b := range values {
		clauses = append(clauses, subject(b.names, "becomes", "become")+" "+b.key)
	}
	if len(added) > 0 {
		clauses = append(clauses, subject(added, "is", "are")+" added")
	}
	if len(removed) > 0 {
		clauses = append(clauses, subject(removed, "is", "are")+" removed")
	}
	return strings.Join(clauses, "; ")
}

// requestEdits is edits for a variant that is the same mechanism.
func (p pair) requestEdits() string {
	var clauses []string
	for _, r := range requests {
		if slices.ContainsFunc(p.now.Changes, func(c mechanisms.Change) bool { return sectionOf(c) == r.section }) {
			clauses = append(clauses, r.clause)
		}
	}
	return strings.Join(clauses, "; ")
}

// refit is a change of a joint's type, and what comes of it.
type refit struct {
	to            string
	turns, slides int // gained, or lost if negative
	// locked reports that every variable that it gains is locked.
	locked      bool
	acts, acted mobility.Class
}

// retyped returns a sentence for each kind of change to the types of joints.
func (p pair) retyped() (sentences []string) {
	was, now := model.Of(p.was.Analysis.Mechanism), model.Of(p.now.Analysis.Mechanism)
	old := byName(was.Joints, func(j model.Joint) string { return j.Name })
	actions := [2]map[string]mobility.Joint{byName(p.was.Analysis.Joints, jointName), byName(p.now.Analysis.Joints, jointName)}
	roles := byName(p.now.Analysis.Variables, variableName)
	var refits batches[refit]
	for _, j := range now.Joints {
		before, ok := old[j.Name]
		if !ok || j.Hidden || before.Type == j.Type {
			continue
		}
		r := refit{to: string(j.Type), locked: true, acted: actions[0][j.Name].ActsAs, acts: actions[1][j.Name].ActsAs}
		had := was.Variables[before.First:][:before.Freedoms]
		for _, v := range had {
			r.count(v, -1)
		}
		for _, v := range now.Variables[j.First:][:j.Freedoms] {
			if r.count(v, 1); !slices.ContainsFunc(had, func(h model.Variable) bool { return h.Name == v.Name }) {
				r.locked = r.locked && roles[v.Name].Role == mobility.Locked
			}
		}
		refits.add(r, j.Name)
	}
	for _, b := range refits {
		sentences = append(sentences, b.key.tell(b.names))
	}
	return sentences
}

func (r *refit) count(v model.Variable, sign int) {
	if v.Angle {
		r.turns += sign
	} else {
		r.slides += sign
	}
}

// freedoms returns "a turn and 2 slides" and the like.
func freedoms(turns, slides int) string {
	var kinds []string
	for i, n := range []int{turns, slides} {
		if noun := []string{"turn", "slide"}[i]; n == 1 {
			kinds = append(kinds, "a "+noun)
		} else if n > 1 {
			kinds = append(kinds, words.Count(n, noun))
		}
	}
	return words.List(kinds)
}

func (r refit) tell(names []string) string {
	n := len(names)
	gained, lost, each := freedoms(r.turns, r.slides), freedoms(-r.turns, -r.slides), words.Choose(n, "", " each")
	var s string
	switch {
	case gained != "" && lost == "":
		s = subject(names, "gains", "gain") + " " + gained + each
	case lost != "" && gained == "":
		s = subject(names, "loses", "lose") + " " + lost + each
	default:
		s = subject(names, "becomes", "become") + " " + r.to
	}
	they, act := words.Choose(n, "it", "they"), words.Choose(n, " acts as ", " act as ")+string(r.acts)
	switch total := n * (r.turns + r.slides); {
	case r.acts == "" || lost != "" && gained != "" && string(r.acts) == r.to:
	case r.acts == r.acted && lost == "" && total > 0 && r.locked:
		s += "; " + []string{"that is", "both are", "all are"}[min(total, 3)-1] + " locked, so " + they + " still" + act
	case r.acts == r.acted:
		s += ", but still" + act
	default:
		s += " and now" + act
	}
	return s + "."
}

func byName[Part any](parts []Part, name func(Part) string) map[string]Part {
	index := make(map[string]Part, len(parts))
	for _, part := range parts {
		index[name(part)] = part
	}
	return index
}

func jointName(j mobility.Joint) string       { return j.Name }
func variableName(v mobility.Variable) string { return v.Name }
