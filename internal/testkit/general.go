package testkit

import (
	"fmt"
	"strings"
)

// General6R is the YAML of a loop of six hinges with no special geometry, which
// has 16 complex poses. Its twists have rational sines and cosines.
const General6R = `
loop:
  - {d: 2, a: 3, alpha: "atan2(3, 4)"}
  - {d: 1, a: 5, alpha: "atan2(12, 5)"}
  - {d: -3, a: 4, alpha: "atan2(4, -3)"}
  - {d: 4, a: 2, alpha: "atan2(15, 8)"}
  - {d: -1, a: 6, alpha: "atan2(-5, 12)"}
  - {d: 5, a: 7, alpha: "atan2(4, 3)"}
`

// Rockers returns the YAML of a planar mechanism with one freedom and the given
// number of loops: a crank that shakes a row of rockers, each tied to the next.
func Rockers(loops int) string {
	var links, joints strings.Builder
	from, at := "crank", "[10, 50]"
	for i := 1; i <= loops; i++ {
		top := fmt.Sprintf("[%d, %d]", 100*i, 50+2*(i%2))
		fmt.Fprintf(&links, ", rod%d, rocker%[1]d", i)
		fmt.Fprintf(&joints, "  A%d: {type: R, between: [%s, rod%[1]d], at: %[3]s}\n", i, from, at)
		fmt.Fprintf(&joints, "  B%d: {type: R, between: [rod%[1]d, rocker%[1]d], at: %s}\n", i, top)
		fmt.Fprintf(&joints, "  Q%d: {type: R, between: [frame, rocker%[1]d], at: [%d, 0]}\n", i, 100*i)
		from, at = fmt.Sprint("rocker", i), top
	}
	return fmt.Sprintf("links: [frame, crank%s]\njoints:\n  O: {type: R, between: [frame, crank], at: [0, 50]}\n%ssweep: {drive: O.theta}\n", &links, &joints)
}
