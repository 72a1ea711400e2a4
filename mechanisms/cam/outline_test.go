package cam_test

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"io"
	"math"
	"math/cmplx"
	"strconv"
	"strings"
	"testing"

	"linkwise/mechanisms/cam"
)

// One harmonic rise and return under a flat follower is an eccentric circle: here of
// radius 2.5 in, about (0, −0.5).
func eccentric() *cam.Cam {
	return must(cam.Design{Motion: "rise 1 over 180 harmonic, return over 180", Unit: "inches", Base: "2", Flat: true}.Cam())
}

func number(text string) float64 { return must(strconv.ParseFloat(strings.TrimSpace(text), 64)) }

func TestTheSVGIsAtTrueSize(t *testing.T) {
	var svg struct {
		Width   string `xml:"width,attr"`
		ViewBox string `xml:"viewBox,attr"`
		Paths   []struct {
			D string `xml:"d,attr"`
		} `xml:"path"`
	}
	if err := xml.Unmarshal(written(t, eccentric().WriteSVG), &svg); err != nil {
		t.Fatal(err)
	}
	if box := strings.Fields(svg.ViewBox); svg.Width != box[2]+"mm" || number(box[2]) < 6*25.4 {
		t.Errorf("a width of %s shows %s", svg.Width, svg.ViewBox)
	}
	var points []complex128
	for f := strings.Fields(strings.NewReplacer("M", "", "C", "", "Z", "").Replace(svg.Paths[0].D)); len(f) > 0; f = f[2:] {
		points = append(points, complex(number(f[0]), number(f[1])))
	}
	if len(points) != 3*360+1 || cmplx.Abs(points[0]-points[3*360]) > 1e-12 {
		t.Fatalf("the path has %d points, from %v to %v", len(points), points[0], points[len(points)-1])
	}
	for p := points; len(p) > 1; p = p[3:] {
		near(t, "the radius within a piece", cmplx.Abs((p[0]+3*p[1]+3*p[2]+p[3])/8-12.7i), 63.5, 1e-7)
	}
}

func TestTheDXFIsAtTrueSize(t *testing.T) {
	text := string(written(t, eccentric().WriteDXF))
	if !strings.Contains(text, "$INSUNITS\r\n 70\r\n1\r\n") || !strings.HasSuffix(text, "EOF\r\n") {
		t.Error("the drawing has no unit, or no end")
	}
	vertices := strings.Split(text, "VERTEX\r\n")[1:]
	if len(vertices) != 360 {
		t.Fatalf("there are %d vertices", len(vertices))
	}
	for _, vertex := range vertices {
		lines := strings.Split(vertex, "\r\n")
		near(t, "the radius", math.Hypot(number(lines[3]), number(lines[5])+0.5), 2.5, 1e-11)
		near(t, "the bulge of a clockwise degree", number(lines[9]), -math.Tan(math.Pi/720), 1e-11)
	}
}

func TestTheRowsOfTheTable(t *testing.T) {
	made := eccentric()
	rows := must(csv.NewReader(bytes.NewReader(written(t, func(w io.Writer) error { return made.WriteCSV(w, 7) }))).ReadAll())
	if got := strings.Join(rows[0], ","); got != "angle (deg),lift (in),x (in),y (in),pressure_angle (deg),curvature (1/in)" || len(rows) != 54 {
		t.Fatalf("%d rows are headed %s", len(rows), got)
	}
	for i, row := range rows[1:] {
		angle := min(360, 7*float64(i))
		sin, cos := math.Sincos(angle * math.Pi / 180)
		for k, want := range []float64{angle, (1 - cos) / 2, 2.5 * sin, 2.5*cos - 0.5, 0, 0.4} {
			near(t, rows[0][k], number(row[k]), want, 1e-12)
		}
	}
	for _, step := range []float64{-1, 1e-9, 360, math.NaN()} {
		if err := made.WriteCSV(io.Discard, step); err == nil {
			t.Errorf("a step of %v is taken", step)
		}
	}
}
