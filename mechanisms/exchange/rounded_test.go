package exchange

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"linkwise/mobility/motion"
)

// parallelogram has its pivots at o and o+base, and is written with each number
// rounded by a verb of package fmt.
type parallelogram struct {
	verb           string
	o, base, crank complex128
}

func (p parallelogram) at(z complex128) string {
	return fmt.Sprintf(p.verb+" "+p.verb+" 0", real(z), imag(z))
}

// Each source also turns the whole by an angle, whose digits say nothing of the lengths'.
const turned = 1.2345678

func (p parallelogram) mjcf(*testing.T) string {
	return mujoco(`<body euler="`+fmt.Sprintf("0 0 "+p.verb, turned)+`">
		<body name="crank" pos="`+p.at(p.o)+`"><joint name="O"/><body name="rod" pos="`+p.at(p.crank)+`"><joint name="A"/></body></body>
		<body name="rocker" pos="`+p.at(p.o+p.base)+`"><joint name="Q"/></body></body>`,
		`<compiler angle="radian"/><equality><connect body1="rod" body2="rocker" anchor="`+p.at(p.base)+`"/></equality>`)
}

func (p parallelogram) asmt(*testing.T) string {
	placed := func(z complex128, angle float64) string {
		sin, cos := math.Sincos(angle)
		return block("Position3D", p.at(z)) + block("RotationMatrix", p.at(complex(cos, -sin)), p.at(complex(sin, cos)), "0 0 1")
	}
	marker := func(name string, z complex128) string {
		return block("RefPoint", placed(0, 0), block("Markers", block("Marker", block("Name", name), placed(z, turned))))
	}
	bar := func(name string, from, span complex128) string {
		return block("Part", block("Name", name), placed(from, 0), block("RefPoints", marker("near", 0), marker("far", span)))
	}
	return assembly{markers: marker("O", p.o) + marker("Q", p.o+p.base),
		parts: bar("crank", p.o, p.crank) + bar("rod", p.o+p.crank, p.base) + bar("rocker", p.o+p.base, p.crank),
		joints: between("RevoluteJoint", "O", "O", "crank/near") + between("RevoluteJoint", "A", "crank/far", "rod/near") +
			between("RevoluteJoint", "B", "rod/far", "rocker/far") + between("RevoluteJoint", "Q", "Q", "rocker/near")}.String()
}

// urdf returns the converted tree, with its loop closed as docs/importing.md says.
func (p parallelogram) urdf(t *testing.T) string {
	hinge := func(name, parent, child string, z complex128, yaw float64) string {
		return fmt.Sprintf(`<link name=%[3]q/><joint name=%[1]q type="continuous"><parent link=%q/><child link=%q/><origin xyz=%q rpy="0 0 `+p.verb+`"/><axis xyz="0 0 1"/></joint>`,
			name, parent, child, p.at(z), yaw)
	}
	back := cmplx.Rect(1, -turned)
	yaml := converted(t, `<robot name="r"><link name="frame"/>`+hinge("O", "frame", "crank", p.o, turned)+
		hinge("A", "crank", "rod", p.crank*back, -turned)+hinge("Q", "frame", "rocker", p.o+p.base, 0)+`</robot>`)
	pin := func(z complex128) string { return "    pin: {at: [" + strings.ReplaceAll(p.at(z), " ", ", ") + "]}\n" }
	return strings.NewReplacer("# tolerance:", "tolerance:", "\n  rod:\n", "\n  rod:\n"+pin(p.base), "\n  rocker:\n", "\n  rocker:\n"+pin(p.crank),
		"\njoints:\n", "\njoints:\n  B: {type: R, between: [rod.pin, rocker.pin]}\n").Replace(yaml)
}

// The rocker of a parallelogram turns as its crank does, through both change points.
func TestARoundedParallelogramGoesStraightOn(t *testing.T) {
	for format, write := range map[string]func(parallelogram, *testing.T) string{"mjcf": parallelogram.mjcf, "asmt": parallelogram.asmt, "urdf": parallelogram.urdf} {
		for _, verb := range []string{"%.6g", "%.7g", "%.6f", "%.7f"} {
			// The mechanism is small or large, and near the origin or many sizes from it.
			for i, size := range []float64{0.03, 0.11, 1.1, 120, 0.03, 0.11, 1.1, 120} {
				t.Run(fmt.Sprint(format, verb, "-", i), func(t *testing.T) {
					lean := 0.1 + 0.37*float64(i)
					p := parallelogram{verb, cmplx.Rect(size*float64(1+11*(i/4)), 0.7), cmplx.Rect(size, lean), cmplx.Rect(0.4*size, lean+1)}
					m := importText(t, write(p, t))
					turn := 2 * math.Pi
					if m.Units.Angle == "deg" {
						turn = 360
					}
					rows := m.sweep(motion.Options{Drives: []motion.Drive{{Variable: "O.theta", From: new(float64), To: &turn}}, Steps: 8})
					equal(t, "the last row", rows[len(rows)-1]["O.theta"], turn)
					for _, r := range rows {
						if lag := r["O.theta"] - (r["Q.theta"] - rows[0]["Q.theta"]); math.Abs(lag) > 1e-3*turn {
							t.Fatalf("at %g the rocker lags by %g, in\n%s", r["O.theta"], lag, m.yaml())
						}
					}
				})
			}
		}
	}
}

func TestToleranceCoversTheLastPlaceOfLengths(t *testing.T) {
	for _, c := range []struct {
		verb           string
		size, distance float64
		want           float64 // three of the last place over the size, rounded up
	}{
		{"%.6f", 0.05, 0.05, 1e-4}, {"%.7f", 0.05, 0.05, 1e-5}, {"%.6f", 120, 120, 1e-6},
		{"%.7g", 0.5, 0.2, 1e-6}, {"%.7g", 0.5, 7, 1e-5}, {"%.17g", 0.05, 7, 1e-6},
	} {
		p := parallelogram{c.verb, cmplx.Rect(c.distance, 0.7), cmplx.Rect(c.size, 0.4), cmplx.Rect(0.4*c.size, 1.4)}
		for _, text := range []string{p.mjcf(t), p.asmt(t), p.urdf(t)} {
			if m := importText(t, text); math.Abs(m.Evidence.Tolerance/c.want-1) > 1e-9 {
				t.Errorf("%+v gives\n%s", c, m.yaml())
			}
		}
	}
}
