package table

import (
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func read(text string, options Options) (*Table, error) {
	return Read("p.csv", strings.NewReader(text), options)
}

func wide(order unicode.Endianness, mark unicode.BOMPolicy, text string) string {
	encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return encoded
}

// forms all hold the same numbers, with y in the unit given and the last row on the line given.
var forms = []struct {
	name, text, unit string
	line             int
}{
	{"plain", "x,y\n0,1.5\n-2,30", "", 3},
	{"marked, CRLF", "\ufeffx,y\r\n0,1.5\r\n-2,30\r\n\x1a", "", 3},
	{"CR", "x,y\r0,1.5\r-2,30\r", "", 3},
	{"UTF-16", wide(unicode.LittleEndian, unicode.UseBOM, "x\ty (°)\r\n0\t1,5\r\n−2\t30\r\n"), "°", 3},
	{"unmarked UTF-16", wide(unicode.BigEndian, unicode.IgnoreBOM, "x,y\n0,1.5\n-2,30\n"), "", 3},
	{"Windows-1252", "x;y [\xb0]\n0;1,5\n-2;30\n", "°", 3},
	{"semicolons and points", "x;y\n0;1.5\n-2;3E+01\n", "", 3},
	{"three decimals", "x;y\n0;1,500\n-2,000;30\n", "", 3},
	{"three decimals, settled later", "x\ty\n0\t1,500\n-2,0\t30\n", "", 3},
	{"declared", "sep=|\nx|y\n0|1.5\n-2|30\n", "", 4},
	{"quoted", "\"x\" , \"y\n(mm)\"\n\"0\",\"1,5\"\n -2 ,\t+30\n", "mm", 4},
	{"title", "\"Square\" of 5\"; a, b\nFeed,100\n\nx,y\n0,1.5\n-2,30\n", "", 6},
	{"row of units", "Path;\nx;y\n-;[in]\n0;1,5\n-2;30\n", "in", 5},
	{"bare units", "x,y\n,mm\n0,1.5\n-2,30\n", "mm", 4},
	{"empty rows and columns", ",,,,\n,x,,y,,\n,0,,1.5,,\n,,,,\n\n,-2,,30\n,,\n", "", 6},
	{"NumPy", "# x,y\n0.0e+00,1.5e+00\n-2.0e+00,3.0e+01\n", "", 3},
}

func TestEveryFormGivesTheSameNumbers(t *testing.T) {
	for _, f := range forms {
		want := []Column{{"x", "", []float64{0, -2}}, {"y", f.unit, []float64{1.5, 30}}}
		for _, options := range []Options{{}, {OptionalHeader: true}} {
			if got, err := read(f.text, options); err != nil || !reflect.DeepEqual(got.Columns, want) || got.Lines[1] != f.line {
				t.Errorf("%s: got %+v, %v", f.name, got, err)
			}
		}
	}
}

func TestTheHeaderMayBeOptional(t *testing.T) {
	want := []Column{{Values: []float64{0, -2}}, {Values: []float64{1.5, 30}}}
	for _, text := range []string{"0,1.5\n-2,30\n", "Cam profile\n0;1,5;\n-2;30;\n"} {
		if got, err := read(text, Options{OptionalHeader: true}); err != nil || !reflect.DeepEqual(got.Columns, want) || got.HeaderLine != 0 {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
	for _, text := range []string{"0,?\n-2,30\n", "0,1\n2\n", "0,1\n2,3,4\n"} {
		if got, err := read(text, Options{OptionalHeader: true}); err == nil {
			t.Errorf("%q: got %+v", text, got)
		}
	}
}

var refusals = []struct{ text, want string }{
	{"", "p.csv: the table has no row of numbers"},
	{"x,y\n", "p.csv:1: the table has no row of numbers"},
	{"\n1,2\n", "p.csv:2: the table has no header"},
	{"x,x\n1,2\n", `:1: two columns are named "x"`},
	{"x,(mm)\n1,2\n", ":1: column 2 has no name"},
	{"x (mm),y\nin,in\n1,2\n", `:2: the column "x" is in both "mm" and "in"`},
	{"x,y\n1,2\n3\n", `:3: the column "y" has no value`},
	{"x,y\n1,2\n3,4,5\n", ":3: the row has 3 cells, but the table has 2"},
	{"x\n1,5\n", "make sep=; the first line"},
	{",x\n0,1\n", `:2: "0" is in column 1`},
	{"x,y\n1,#N/A\n3,4\n", `:2: "#N/A" is not a number`},
	{"x,y\n1,2\nNaN,0x10\n", `:3: "NaN" is not a number`},
	{"x,y\n1,2 mm\n", `:2: "2 mm" is not a number`},
	{"x,y\n1,2\nTotal\n", ":3: the row has text and no number"},
	{"x,y\n1,1e999\n", `:2: "1e999" is too large`},
	{"x,y\n1,\"1,234\"\n", `:2: "1,234" could mean 1.234 or 1234`},
	{"x;y\n1;2\n1.234;2\n", `:3: "1.234" could mean 1.234 or 1234`},
	{"x;y\n1,5;2\n1.234;2\n", `:3: "1.234" has another mark than "1,5" on line 2`},
	{"x;y\n1.234,5;2\n", `:2: "1.234,5" is not one plain number`},
	{"x;y\n1\u00a0234;2\n", "without thousands separators"},
	{"x y\n1 2\n", "put commas, semicolons or tabs between them"},
	{"PK\x03\x04", "is a workbook"},
	{"x,y\n1,\x00\n", ":2: the file is not text"},
}

func TestRefusals(t *testing.T) {
	large := []struct{ text, want string }{
		{"x\n" + strings.Repeat("1\n", MaxRows+1), ":200002: the table has more than 200000 rows"},
		{"x\n1\n" + strings.Repeat("1,", MaxColumns+1), ":3: the row has more than 1000 cells"},
		{strings.Repeat("\n", MaxBytes+1), "larger than 32 MB"},
	}
	for _, r := range append(large, refusals...) {
		if _, err := read(r.text, Options{}); err == nil || !strings.Contains(err.Error(), r.want) {
			t.Errorf("%.40q: got %v, want %s", r.text, err, r.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, form := range forms {
		f.Add(form.text, true)
	}
	for _, r := range refusals {
		f.Add(r.text, false)
	}
	f.Fuzz(func(t *testing.T, text string, optional bool) {
		got, err := read(text, Options{OptionalHeader: optional})
		if e := new(Error); errors.As(err, &e) && e.Remedy != "" && e.Line <= len(text) {
			return
		} else if err != nil || len(got.Columns) == 0 || len(got.Lines) == 0 || got.Lines[0] <= got.HeaderLine {
			t.Fatalf("got %+v, %v", got, err)
		}
		for _, c := range got.Columns {
			if len(c.Values) != len(got.Lines) || (c.Name == "") != (got.HeaderLine == 0) {
				t.Fatalf("the column %+v does not fit %+v", c, got)
			}
			for _, x := range c.Values {
				if math.IsNaN(x) || math.IsInf(x, 0) {
					t.Fatalf("the column %+v is not finite", c)
				}
			}
		}
	})
}
