// Package roots finds where a function of one variable changes sign.
package roots

import "math"

// Between returns a zero of f between a and b, where its values fa and fb
// differ in sign. If they do not, it returns the end nearer to zero. It uses
// the Illinois form of false position, and bisects when that is slow, so it
// also finds a jump.
func Between(f func(float64) float64, a, b, fa, fb float64) float64 {
	if !(fa*fb < 0) {
		if math.Abs(fa) <= math.Abs(fb) {
			return a
		}
		return b
	}
	precision := 1e-15*(math.Abs(a)+math.Abs(b)) + 1e-16
	width := math.Abs(b - a)
	for i := 1; math.Abs(b-a) > precision && i < 200; i++ {
		x := b - fb*(b-a)/(fb-fa)
		if i%6 == 0 {
			if math.Abs(b-a) > width/8 {
				x = (a + b) / 2
			}
			width = math.Abs(b - a)
		}
		fx := f(x)
		if fx == 0 || math.IsNaN(fx) || math.Abs(x-b) <= precision {
			return x
		}
		if fx*fb < 0 {
			a, fa = b, fb
		} else {
			fa /= 2
		}
		b, fb = x, fx
	}
	return b
}

// Minimum returns where a function that falls and then rises between a and b is least,
// to within a width, by golden sections.
func Minimum(f func(float64) float64, a, b, width float64) float64 {
	const share = 2 - math.Phi
	x, y := a+share*(b-a), b-share*(b-a)
	for fx, fy := f(x), f(y); b-a > width; {
		if fx <= fy {
			b, y, fy = y, x, fx
			x = a + share*(b-a)
			fx = f(x)
		} else {
			a, x, fx = x, y, fy
			y = b - share*(b-a)
			fy = f(y)
		}
	}
	return (a + b) / 2
}
