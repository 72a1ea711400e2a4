package cam

// The profile at true size, for cutting.

import (
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"strconv"
	"strings"

	"linkwise/internal/text/words"
)

// WriteSVG writes the profile as one closed path, "profile". A second one, "centre",
// marks the cam's centre, with its long arm along +y.
func (c *Cam) WriteSVG(w io.Writer) error {
	// The drawing is in millimetres, since SVG lacks most other units, and its y points down.
	const nanometres = 1e6
	scale := c.unit.Size / nanometres
	size := func(x float64) string { return words.Number(scale*x, 10) }
	point := func(z complex128) string { return size(real(z)) + " " + size(-imag(z)) }
	half, mark := 1.05*c.Radius.Value, c.base/10

	var b strings.Builder
	fmt.Fprintf(&b, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%[1]smm" height="%[1]smm" viewBox="%[2]s %[2]s %[1]s %[1]s" fill="none" stroke-width="%[3]s">
<title>%s</title>
<desc>%s</desc>
<path id="profile" stroke="black" d="M %s
`, size(2*half), size(-half), size(half/300), c.title(), c.Motion, point(c.touch(c.motion[0], 0).point))
	c.steps(func(g segment, from, to float64) {
		p, q, third := c.touch(g, from), c.touch(g, to), (to-from)*degree/3
		fmt.Fprintf(&b, "C %s %s %s\n", point(p.point+scaled(third, p.velocity)), point(q.point-scaled(third, q.velocity)), point(q.point))
	})
	fmt.Fprintf(&b, "Z\"/>\n<path id=\"centre\" stroke=\"blue\" d=\"M %s 0 H %s M 0 %[2]s V %s\"/>\n</svg>\n", size(-mark), size(mark), size(-2*mark))
	_, err := io.WriteString(w, b.String())
	return err
}

// dxfUnits are the values of $INSUNITS.
var dxfUnits = map[string]int{"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6, "km": 7, "nm": 12, "um": 13}

// WriteDXF writes a drawing of release 12, in the cam's unit. The profile is one closed
// polyline of arcs on the layer PROFILE, and the cam's centre is a point on CENTRE.
func (c *Cam) WriteDXF(w io.Writer) error {
	var b strings.Builder
	group := func(code int, value string) { fmt.Fprintf(&b, "%3d\r\n%s\r\n", code, value) }
	entity := func(kind, layer string, at complex128) {
		group(0, kind)
		group(8, layer)
		group(10, c.number(real(at)))
		group(20, c.number(imag(at)))
		group(30, "0")
	}
	group(0, "SECTION")
	group(2, "HEADER")
	group(9, "$ACADVER")
	group(1, "AC1009")
	group(9, "$INSUNITS")
	group(70, strconv.Itoa(dxfUnits[c.Unit]))
	group(0, "ENDSEC")
	group(0, "SECTION")
	group(2, "ENTITIES")
	entity("POLYLINE", "PROFILE", 0)
	group(66, "1") // vertices follow
	group(70, "1") // closed
	c.steps(func(g segment, from, to float64) {
		// The arc passes through the step's middle. Its bulge is the tangent of a quarter of its angle.
		p, middle, q := c.touch(g, from).point, c.touch(g, (from+to)/2).point, c.touch(g, to).point
		entity("VERTEX", "PROFILE", p)
		group(42, strconv.FormatFloat(math.Tan(cmplx.Phase((q-middle)/(middle-p))/2), 'f', 12, 64))
	})
	group(0, "SEQEND")
	group(8, "PROFILE")
	entity("POINT", "CENTRE", 0)
	group(0, "ENDSEC")
	group(0, "EOF")
	_, err := io.WriteString(w, b.String())
	return err
}
