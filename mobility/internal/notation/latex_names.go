package notation

// The user's names and other text in LaTeX.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"linkwise/internal/model"
)

// greek has the commands of the Greek letters. Those that look like a Latin
// letter have none.
var greek = map[rune]string{
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ε': "epsilon", 'ζ': "zeta", 'η': "eta", 'θ': "theta",
	'ι': "iota", 'κ': "kappa", 'λ': "lambda", 'μ': "mu", 'ν': "nu", 'ξ': "xi", 'π': "pi", 'ρ': "rho",
	'ς': "varsigma", 'σ': "sigma", 'τ': "tau", 'υ': "upsilon", 'φ': "phi", 'χ': "chi", 'ψ': "psi", 'ω': "omega",
	'Γ': "Gamma", 'Δ': "Delta", 'Θ': "Theta", 'Λ': "Lambda", 'Ξ': "Xi", 'Π': "Pi", 'Σ': "Sigma", 'Υ': "Upsilon",
	'Φ': "Phi", 'Ψ': "Psi", 'Ω': "Omega",
}

// glyph returns a character for text mode, and whether pdfLaTeX can set it. Only
// Latin letters, digits and a few signs stand for themselves.
func glyph(r rune) (string, bool) {
	const lastLatin, lacking = 'ž', "ĦħĸĿŀŉŦŧ" // Latin Extended-A, and what the T1 encoding lacks of it
	switch {
	case strings.ContainsRune("#$%&_{}", r):
		return `\` + string(r), true
	case strings.ContainsRune(" .,:;()[]+-*/='", r), r <= lastLatin && (unicode.IsLetter(r) || unicode.IsDigit(r)) && !strings.ContainsRune(lacking, r):
		return string(r), true
	case r == '°':
		return `\textdegree{}`, true
	case r == '≈':
		return `\ensuremath{\approx}`, true
	case r <= unicode.MaxASCII && unicode.IsPrint(r):
		return fmt.Sprintf(`\symbol{%d}`, r), true
	case greek[r] != "":
		return `\ensuremath{\` + greek[r] + "}", true
	}
	return "", false
}

func unsettable(r rune) bool {
	_, ok := glyph(r)
	return !ok
}

// latexText returns text for text mode. What cannot be set is given by number.
func latexText(text string) string {
	const longestWord = 20 // characters without a place to break
	var b strings.Builder
	run, afterSign := 0, false
	for _, r := range text {
		set, ok := glyph(r)
		sign := unicode.IsPunct(r) || unicode.IsSymbol(r)
		if run++; r == ' ' {
			run = 0
		} else if run > longestWord || !ok {
			b.WriteString(`\allowbreak{}`)
			run = 0
		} else if sign && afterSign {
			b.WriteString("{}") // or -- would be a dash
		}
		if afterSign = sign; !ok {
			set = fmt.Sprintf("(%U)", r)
		}
		b.WriteString(set)
	}
	return b.String()
}

// latexWord returns a word for math mode: a letter, the Greek letter that it
// spells, or else text.
func latexWord(word string) string {
	for _, command := range greek {
		if word == command {
			return `\` + word
		}
	}
	if len(word) == 1 && unicode.IsLetter(rune(word[0])) {
		return word
	}
	return `\text{` + latexText(word) + "}"
}

// alias stands, as in "[joint 2]", for a name that is too long for a formula or
// that pdfLaTeX cannot set.
type alias struct{ name, short string }

type aliases []alias

// aliasesOf numbers each such name by its place among those of its kind.
func aliasesOf(m *model.Model) (list aliases) {
	const longest = 24
	add := func(kind string, place int, name string) {
		// A name in brackets could be taken for an alias.
		awkward := utf8.RuneCountInString(name) > longest || strings.ContainsFunc(name, unsettable) || strings.HasPrefix(name, "[")
		if awkward && list.short(name) == name {
			list = append(list, alias{name, fmt.Sprintf("[%s %d]", kind, place)})
		}
	}
	for i, bar := range m.Bars {
		add("bar", i+1, bar.Name)
	}
	for i, j := range m.Joints {
		if !j.Hidden {
			add("joint", i+1, j.Name)
		}
	}
	for i, link := range m.Links {
		if link.Point {
			add("point", i, link.Name) // after a framework's ground
		} else if !link.Hidden {
			add("link", i+1, link.Name)
		}
	}
	for i, d := range m.Dimensions {
		add("dimension", i+1, d.Name)
	}
	return list
}

// short returns a name's alias, or else the name.
func (list aliases) short(name string) string {
	if at := slices.IndexFunc(list, func(a alias) bool { return a.name == name }); at >= 0 {
		return list[at].short
	}
	return name
}

// inProse returns what puts the aliases into a title or a note.
func (list aliases) inProse() *strings.Replacer {
	var pairs []string
	longestFirst := func(a, b alias) int { return cmp.Compare(len(b.name), len(a.name)) }
	for _, a := range slices.SortedStableFunc(slices.Values(list), longestFirst) {
		pairs = append(pairs, a.name, a.short)
	}
	return strings.NewReplacer(pairs...)
}

// name returns a symbol's name for math mode. A variable, or a fraction of one,
// has its owner as a subscript: "input.theta/3" is θ with the subscript "input",
// over 3. Any other name is a number or a product of dimensions, as in "2*a/3".
func (list aliases) name(name string) string {
	if dot := strings.LastIndexByte(name, '.'); dot > 0 && dot+1 < len(name) && unicode.IsLetter(rune(name[dot+1])) {
		variable, parts, divided := strings.Cut(name[dot+1:], "/")
		if name = latexWord(variable) + `_{\text{` + latexText(list.short(name[:dot])) + "}}"; divided {
			name += "/" + parts
		}
		return name
	}
	if short := list.short(name); short != name {
		return latexWord(short)
	}
	if at := strings.IndexAny(name, "*/"); at >= 0 {
		return list.name(name[:at]) + strings.Replace(name[at:at+1], "*", `\,`, 1) + list.name(name[at+1:])
	}
	return latexWord(name)
}
