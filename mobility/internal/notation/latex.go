package notation

// A system as a LaTeX document.

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"linkwise/mobility/internal/algebra"
)

// greek has the small letters from α on. LaTeX has no command for omicron.
var greek = strings.Split("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi  pi rho varsigma sigma tau upsilon phi chi psi omega", " ")

// latexText returns text for LaTeX's text mode. Only letters, digits and a few
// signs stand for themselves; what pdfLaTeX has no glyph for is given by number.
func latexText(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch letter := int(r - 'α'); {
		case strings.ContainsRune("#$%&_{}", r):
			b.WriteString(`\` + string(r))
		case strings.ContainsRune(" .,:;()+-*/='", r), r <= unicode.MaxLatin1 && (unicode.IsLetter(r) || unicode.IsDigit(r)):
			b.WriteRune(r)
		case r == '°':
			b.WriteString(`\textdegree{}`)
		case r == '≈':
			b.WriteString(`\ensuremath{\approx}`)
		case r <= unicode.MaxASCII && unicode.IsPrint(r):
			fmt.Fprintf(&b, `\symbol{%d}`, r)
		case 0 <= letter && letter < len(greek) && greek[letter] != "":
			b.WriteString(`\ensuremath{\` + greek[letter] + "}")
		default:
			fmt.Fprintf(&b, "(%U)", r)
		}
	}
	return b.String()
}

// latexName returns a name for math mode: "input.theta" is θ with the
// subscript "input".
func latexName(name string) string {
	word := func(w string) string {
		switch {
		case w != "" && slices.Contains(greek, w):
			return `\` + w
		case len(w) == 1 && unicode.IsLetter(rune(w[0])):
			return w
		}
		return `\text{` + latexText(w) + "}"
	}
	if dot := strings.LastIndexByte(name, '.'); dot > 0 && dot+1 < len(name) && unicode.IsLetter(rune(name[dot+1])) {
		return word(name[dot+1:]) + `_{\text{` + latexText(name[:dot]) + "}}"
	}
	return word(name)
}

// WriteLaTeX writes a whole document, which needs only standard packages.
func WriteLaTeX(out io.Writer, title string, s *algebra.System) error {
	const lineLength = 260 // of source, which sets to about a line
	b, w := bufio.NewWriter(out), Writer{s, LaTeX}
	b.WriteString("\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{amsmath}\n\\allowdisplaybreaks\n\\begin{document}\n")
	fmt.Fprintf(b, "\\section*{%s}\n", latexText(title))
	for _, note := range s.Notes {
		fmt.Fprintf(b, "%s\n\n", latexText(note))
	}
	for _, g := range s.Groups {
		fmt.Fprintf(b, "\\subsection*{%s}\n\\begin{align*}\n", latexText(g.Title))
		for i, p := range g.Polys {
			if i > 0 {
				b.WriteString(" \\\\\n")
			}
			b.WriteString("0 &= ")
			length := 0
			for k, t := range w.terms(p) {
				if length += len(t.text); k > 0 && length > lineLength {
					b.WriteString(" \\\\\n  &\\quad {}")
					length = len(t.text)
				}
				if t.negative {
					b.WriteString(" - ")
				} else if k > 0 {
					b.WriteString(" + ")
				}
				b.WriteString(t.text)
			}
		}
		b.WriteString("\n\\end{align*}\n")
	}
	b.WriteString("\\end{document}\n")
	return b.Flush()
}
