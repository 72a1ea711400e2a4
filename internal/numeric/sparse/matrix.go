// Package sparse solves damped least-squares problems and finds the smallest
// singular values of matrices that are stacks of small dense blocks.
package sparse

// Matrix is a stack of blocks. Its pattern is fixed and its values change.
type Matrix struct {
	Rows, Cols int
	Blocks     []Block
}

// Block is a run of rows that are zero outside a few columns.
type Block struct {
	Row, Rows int       // the first row, and how many
	Columns   []int     // distinct
	Values    []float64 // column after column
}

// Append adds a zero block below the others.
func (m *Matrix) Append(rows int, columns []int) {
	m.Blocks = append(m.Blocks, Block{m.Rows, rows, columns, make([]float64, rows*len(columns))})
	m.Rows += rows
}

// Column returns the entries of the block's k-th column.
func (b *Block) Column(k int) []float64 { return b.Values[k*b.Rows : (k+1)*b.Rows] }

// Mul sets dst to m·x.
func (m *Matrix) Mul(dst, x []float64) {
	clear(dst)
	for i := range m.Blocks {
		b := &m.Blocks[i]
		rows := dst[b.Row : b.Row+b.Rows]
		for k, column := range b.Columns {
			for r, v := range b.Column(k) {
				rows[r] += v * x[column]
			}
		}
	}
}

// MulTransposed sets dst to mᵀ·y.
func (m *Matrix) MulTransposed(dst, y []float64) {
	clear(dst)
	for i := range m.Blocks {
		b := &m.Blocks[i]
		for k, column := range b.Columns {
			dst[column] += dot(b.Column(k), y[b.Row:])
		}
	}
}

func dot(a, b []float64) float64 {
	var sum float64
	b = b[:len(a)]
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}
