package notation

// A system as a LaTeX document. Each equation is a paragraph of inline math, so
// that TeX, which knows the widths, breaks its lines: between terms if it can,
// and else between factors or within a very long number.

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"linkwise/internal/algebra/poly"
	"linkwise/mobility/internal/algebra"
)

// The penalties favour a break after + or − over one at \*, which shows as ×.
const preamble = `\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath}
\linespread{1.2}
\raggedright
\setlength{\parskip}{0.7ex}
\binoppenalty=0 \relpenalty=10000 \hyphenpenalty=1000
\begin{document}
`

// WriteLaTeX writes a whole document, which pdfLaTeX sets with standard packages.
func WriteLaTeX(out io.Writer, title string, s *algebra.System) error {
	b, aliases := bufio.NewWriter(out), aliasesOf(s.Model)
	w, prose := Writer{System: s, Style: latex}, aliases.inProse()
	for _, symbol := range s.Symbols {
		w.names = append(w.names, aliases.name(symbol.Name))
	}
	fmt.Fprintf(b, "%s\\section*{%s}\n", preamble, latexText(title))
	for _, note := range s.Notes {
		fmt.Fprintf(b, "%s\n\n", latexText(prose.Replace(note)))
	}
	for _, g := range s.Groups {
		fmt.Fprintf(b, "\\subsection*{%s}\n", latexText(prose.Replace(g.Title)))
		for _, p := range g.Polys {
			w.writeEquation(b, p)
		}
	}
	if len(aliases) > 0 {
		b.WriteString("\\subsection*{Names that are numbered above}\n")
	}
	for _, a := range aliases {
		fmt.Fprintf(b, "\\hangindent=2em %s is %s\n\n", latexText(a.short), latexText(a.name))
	}
	b.WriteString("\\end{document}\n")
	return b.Flush()
}

// writeEquation writes 0 = p, in several paragraphs if it is very long, because
// TeX keeps a whole paragraph in a memory of fixed size.
func (w Writer) writeEquation(b *bufio.Writer, p poly.Poly) {
	const paragraphTerms = 200
	for i, terms := range slices.Collect(slices.Chunk(w.terms(p), paragraphTerms)) {
		opening := `\hspace*{2em}\({}`
		if i == 0 {
			opening = `\(0 = `
		} else if !terms[0].negative {
			opening += "+ "
		}
		fmt.Fprintf(b, "\\hangindent=2em %s%s\\)\n\n", opening, w.join(terms))
	}
}

// longestRun is the most digits that are set without a place to break.
const longestRun = 40

// latexNumber returns a decimal or a fraction.
func latexNumber(number string) string {
	above, below, fraction := strings.Cut(number, "/")
	if max(len(above), len(below)) <= longestRun {
		if fraction {
			return `\tfrac{` + above + "}{" + below + "}"
		}
		return number
	}
	var runs []string
	for run := range slices.Chunk([]byte(number), longestRun) {
		runs = append(runs, string(run))
	}
	if number = strings.Join(runs, `\penalty500 `); fraction {
		return "(" + number + ")"
	}
	return number
}

// latexRoot returns a square root. No line can break under the bar of one, so a
// long radicand goes in brackets.
func latexRoot(radicand string, whole bool) string {
	const longestSource = 100 // which sets to well under a line
	if whole {
		radicand = latexNumber(radicand)
	}
	if len(radicand) > longestSource {
		return `\surd\bigl(` + radicand + `\bigr)`
	}
	return `\sqrt{` + radicand + "}"
}
