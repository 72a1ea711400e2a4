// Package voxel counts the pieces, holes and voids of a set of cubes.
package voxel

// Topology holds the Betti numbers of a solid. A ring has one hole, and a hollow ball
// one void.
type Topology struct {
	Pieces, Holes, Voids int
}

// grid is a box of cells, of which the outermost are empty.
type grid struct {
	full    []bool
	strides [3]int
}

// Smoothed returns the topology of a set of closed cubes, at coordinates that are not
// negative, after it has grown by so many cells and then shrunk by no more than that.
// A set in one layer is taken as a plane figure.
func Smoothed(cells [][3]int, grow, shrink int) Topology {
	var sides, margins [3]int
	for _, cell := range cells {
		for i, x := range cell {
			sides[i] = max(sides[i], x+1)
		}
	}
	axes := 3
	if sides[2] == 1 {
		axes, margins[2] = 2, 1
	}
	for i := range axes {
		margins[i] = grow + 1
	}
	g := grid{strides: [3]int{1, sides[0] + 2*margins[0], (sides[0] + 2*margins[0]) * (sides[1] + 2*margins[1])}}
	g.full = make([]bool, g.strides[2]*(sides[2]+2*margins[2]))
	for _, cell := range cells {
		g.full[cell[0]+margins[0]+(cell[1]+margins[1])*g.strides[1]+(cell[2]+margins[2])*g.strides[2]] = true
	}
	for pass := range grow + shrink {
		for _, stride := range g.strides[:axes] {
			g.full = widened(g.full, pass < grow, stride, -stride)
		}
	}
	var faces, corners []int
	for k := range 27 {
		corners = append(corners, k%3-1+(k/3%3-1)*g.strides[1]+(k/9-1)*g.strides[2])
	}
	for _, stride := range g.strides {
		faces = append(faces, stride, -stride)
	}
	t := Topology{Pieces: g.components(true, corners), Voids: g.components(false, faces) - 1}
	t.Holes = t.Pieces + t.Voids - g.euler(g.full, 0)
	return t
}

// widened returns the cells with a value copied to those at some offsets from it.
func widened(cells []bool, value bool, offsets ...int) []bool {
	wider := append([]bool(nil), cells...)
	for _, offset := range offsets {
		for i := max(0, -offset); i < min(len(cells), len(cells)-offset); i++ {
			if cells[i] == value {
				wider[i+offset] = value
			}
		}
	}
	return wider
}

// euler returns vertices − edges + faces − cubes. Along each axis an element either spans
// a cell, or lies between two and is present if either of them is.
func (g grid) euler(cells []bool, axis int) (sum int) {
	if axis < len(g.strides) {
		return g.euler(widened(cells, true, g.strides[axis]), axis+1) - g.euler(cells, axis+1)
	}
	for _, full := range cells {
		if full {
			sum++
		}
	}
	return sum
}

// components counts the connected sets of cells that have a value.
func (g grid) components(value bool, neighbours []int) (count int) {
	seen := make([]bool, len(g.full))
	var front, next []int
	for start, full := range g.full {
		if full != value || seen[start] {
			continue
		}
		count++
		for seen[start], front = true, append(front[:0], start); len(front) > 0; front, next = next, front[:0] {
			for _, i := range front {
				for _, offset := range neighbours {
					if k := i + offset; k >= 0 && k < len(seen) && !seen[k] && g.full[k] == value {
						seen[k], next = true, append(next, k)
					}
				}
			}
		}
	}
	return count
}
