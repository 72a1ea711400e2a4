package exchange

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/motion"
)

// imported is a file that has been read and analysed.
type imported struct {
	t *testing.T
	*mobility.Analysis
}

func analyse(t *testing.T, file *mechanisms.File, err error) imported {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	m, err := file.Mechanism("")
	if err != nil {
		t.Fatal(err)
	}
	if warnings := m.Warnings(); len(warnings) > 0 {
		t.Errorf("warnings: %q", warnings)
	}
	a, err := mobility.Analyze(context.Background(), m)
	if err != nil {
		t.Fatal(err)
	}
	return imported{t, a}
}

func importText(t *testing.T, text string) imported {
	t.Helper()
	file, err := Read("model", strings.NewReader(text))
	return analyse(t, file, err)
}

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// folder returns a new folder of files, given as names and contents in turn.
func folder(t *testing.T, files ...string) string {
	t.Helper()
	root := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		path := filepath.Join(root, files[i])
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(files[i+1]), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func (m imported) yaml() string {
	m.t.Helper()
	text, err := m.Mechanism.YAML()
	if err != nil {
		m.t.Fatal(err)
	}
	return string(text)
}

func (m imported) says(texts ...string) {
	m.t.Helper()
	for _, text := range texts {
		if !strings.Contains(m.yaml(), text) {
			m.t.Errorf("no %q in\n%s", text, m.yaml())
		}
	}
}

func (m imported) moves(finite, redundant int) {
	m.t.Helper()
	if got := m.Mobility; m.Status == mobility.Unassemblable || got.Finite != finite || got.Instantaneous != finite || got.Redundant != redundant {
		m.t.Fatalf("%s %+v, want %d freedoms and %d redundant, in\n%s", m.Status, got, finite, redundant, m.yaml())
	}
}

func (m imported) lies(link string, want geometry.Pose) {
	m.t.Helper()
	got, ok := m.Pose(link)
	if miss := got.Inverse().Mul(want); !ok || r3.Norm(miss.Origin)+r3.Norm(miss.RotationVector()) > 1e-8 {
		m.t.Errorf("%s lies at %.6f, want %.6f, in\n%s", link, got, want, m.yaml())
	}
}

// row is one pose of a sweep, by column.
type row map[string]float64

func (r row) point(feature string) r3.Vec {
	return r3.Vec{X: r[feature+".x"], Y: r[feature+".y"], Z: r[feature+".z"]}
}

func (m imported) sweep(options motion.Options) (rows []row) {
	m.t.Helper()
	swept, err := motion.Sweep(context.Background(), m.Analysis, options)
	if err == nil {
		err = swept.Rows(context.Background(), func(values []float64) error {
			rows = append(rows, row{})
			for i, column := range swept.Columns {
				rows[len(rows)-1][column.Name] = values[i]
			}
			return nil
		})
	}
	if err != nil || len(rows) < 2 {
		m.t.Fatalf("%d rows, %v, from\n%s", len(rows), err, m.yaml())
	}
	return rows
}

// drive returns five rows, the last of them at the end of the range.
func (m imported) drive(variable string, from, to float64, traces ...string) []row {
	m.t.Helper()
	rows := m.sweep(motion.Options{Drives: []motion.Drive{{Variable: variable, From: &from, To: &to}}, Steps: 4, Traces: traces})
	equal(m.t, "the last row", rows[len(rows)-1][variable], to)
	return rows
}

func equal(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) < 1e-7) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}

// refused checks that err is a fault with a remedy, on a line and in some words.
func refused(t *testing.T, err error, line int, words string) {
	t.Helper()
	var fault *mechanisms.Error
	if !errors.As(err, &fault) || fault.Line != line || fault.Remedy == "" || !strings.Contains(fault.Error(), words) {
		t.Errorf("the error is %v, want %q and a remedy on line %d", err, words, line)
	}
}

func shift(x, y, z float64) geometry.Pose { return geometry.Translation(r3.Vec{X: x, Y: y, Z: z}) }
func rx(angle float64) geometry.Pose      { return geometry.Rotation(r3.Vec{X: angle}) }
func ry(angle float64) geometry.Pose      { return geometry.Rotation(r3.Vec{Y: angle}) }
func rz(angle float64) geometry.Pose      { return geometry.Rotation(r3.Vec{Z: angle}) }

func product(poses ...geometry.Pose) geometry.Pose {
	p := geometry.Identity()
	for _, next := range poses {
		p = p.Mul(next)
	}
	return p
}
