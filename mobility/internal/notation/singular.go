package notation

// A system as a script for the computer algebra system Singular.

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"

	"linkwise/internal/algebra/poly"
	"linkwise/mobility/internal/algebra"
)

// comment returns a line that Singular skips, whatever the text.
func comment(text string) string {
	return "// " + strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" .,:()[]+-*/^_='°≈", r) {
			return r
		}
		return '?'
	}, text) + "\n"
}

// Both endings print the reduced basis and then the dimension.
const (
	plainEnding = `option(redSB);
ideal G = groebner(I);
G;
"dimension:", dim(G);
`
	// With symbols, it is read off the leading monomials in the unknowns.
	symbolEnding = `option(redSB);
ideal G = groebner(I + K);
G;
ideal known = std(K);
ideal heads = %[1]s;
ideal conditions;
poly head;
int n;
for (n = 1; n <= ncols(G); n++) {
  head = subst(leadmonom(G[n]), %[2]s);
  if (deg(head) > 0) { heads = heads, head; }
  else { conditions = conditions, reduce(G[n], known); }
}
conditions = simplify(conditions, 2);
if (size(conditions) > 0) { "there is no solution unless these are zero:"; conditions; }
if (dim(G) < 0) { "dimension: -1"; }
else { "for general values of the symbols that allow a solution,"; "dimension:", dim(std(heads)); }
`
)

// WriteSingular writes a script that prints the reduced basis and the dimension.
// Users' names appear only in comments.
func WriteSingular(out io.Writer, title string, s *algebra.System) error {
	b, w := bufio.NewWriter(out), Writer{System: s, Style: Plain}
	b.WriteString(comment(title))
	for _, note := range s.Notes {
		b.WriteString(comment(note))
	}
	ring := s.Ring
	for i, name := range ring.Names() {
		b.WriteString(comment(name + " = " + w.Symbol(i)))
	}
	ideal := func(name string, groups ...algebra.Group) {
		fmt.Fprintf(b, "ideal %s;\n", name)
		for _, g := range groups {
			b.WriteString(comment(g.Title))
			for _, p := range g.Polys {
				fmt.Fprintf(b, "%s = %[1]s, %v;\n", name, p.In(ring).Primitive())
			}
		}
	}
	groups := s.Groups
	if ring.Len() == 0 {
		ring = poly.NewRing(poly.DegRevLex(), "unused")
		groups = append(groups, algebra.Group{Title: "A ring needs a variable", Polys: []poly.Poly{ring.Var(0)}})
	}
	fmt.Fprintf(b, "ring R = %s;\n", ring.Singular(0))
	ideal("I", groups...)
	if given := s.Ring.Names()[s.Unknowns:]; len(given) > 0 {
		ideal("K", algebra.Group{Title: "Relations between the symbols that are not unknowns", Polys: s.Relations})
		fmt.Fprintf(b, symbolEnding, strings.Join(given, ", "), strings.Join(given, ", 1, ")+", 1")
	} else {
		b.WriteString(plainEnding)
	}
	b.WriteString("quit;\n")
	return b.Flush()
}
