// This file lifts monic polynomials to the rationals from their images modulo
// as many primes as it takes. The coefficients of one polynomial mostly share a
// denominator, so few of them need a rational reconstruction.

package modular

import (
	"math/big"

	"linkwise/internal/run/work"
)

// An imageFunc returns the coefficients of some monic polynomials modulo a prime,
// and false if the prime is unlucky.
type imageFunc func(Prime) ([][]uint32, bool)

// A lifter collects images. The last one is held back to check the others.
type lifter struct {
	meter   *work.Meter
	image   imageFunc
	last    Prime
	primes  []Prime
	images  [][][]uint32
	unlucky int
	bytes   int64
	tree    *productTree
}

// Lift returns the primitive integer multiples of monic rational polynomials,
// given their image modulo a first prime and a way to others. It uses the primes
// below the first, and checks the result against one that had no part in it. It
// gives up, returning false, when so many are unlucky that the first is suspect.
func Lift(meter *work.Meter, first Prime, residues [][]uint32, image imageFunc) ([][]big.Int, bool) {
	l := &lifter{meter: meter, image: image, last: first, primes: []Prime{first}, images: [][][]uint32{residues}}
	for _, r := range residues {
		l.bytes += int64(24 + 8*len(r))
	}
	if !l.extend(2) {
		return nil, false
	}
	lifted := make([][]big.Int, len(residues))
	for i := range lifted {
		lifted[i] = make([]big.Int, len(residues[i]))
		lifted[i][0].SetInt64(1)
		for done := l.resume(i, lifted[i], 1); done < len(lifted[i]); done = l.resume(i, lifted[i], done) {
			if !l.extend(1 + len(l.primes)/8) {
				return nil, false
			}
		}
	}
	return lifted, true
}

// extend adds the images modulo n more lucky primes.
func (l *lifter) extend(n int) bool {
	for n > 0 {
		l.meter.Spend(3000)
		l.last, _ = Below(l.last, 1)
		if residues, lucky := l.image(l.last); lucky {
			l.primes, l.images = append(l.primes, l.last), append(l.images, residues)
			l.meter.Hold(l.bytes * int64(len(l.images)))
			n--
		} else if l.unlucky++; l.unlucky > len(l.primes)+1 {
			return false
		}
	}
	l.tree = newProductTree(l.meter, l.primes[:len(l.primes)-1])
	return true
}

// resume lifts the coefficients of polynomial i from position k on, as far as
// the images allow, and returns how many are known. Those are kept as integers
// over the first.
func (l *lifter) resume(i int, coefs []big.Int, k int) int {
	n := len(l.primes) - 1
	dens, residues := make([]uint32, n+1), make([]uint32, n+1)
	scale := func(by *big.Int) {
		l.meter.Spend(len(dens) * (10 + by.BitLen()/20))
		for j, p := range l.primes {
			dens[j] = p.Mul(dens[j], p.Int(by))
		}
	}
	for j := range dens {
		dens[j] = 1
	}
	scale(&coefs[0])
	var x big.Int
	for ; k < len(coefs); k++ {
		for j, p := range l.primes {
			residues[j] = p.Mul(l.images[j][i][k], dens[j])
		}
		num, den, ok := l.tree.fraction(l.tree.combine(&x, residues[:n]))
		if check := l.primes[n]; !ok || check.Int(num) != check.Mul(residues[n], check.Int(den)) {
			break
		}
		if den.BitLen() > 1 {
			scale(den)
			for j := range k {
				l.meter.Spend(work.Product(&coefs[j], den))
				coefs[j].Set(x.Mul(&coefs[j], den))
			}
		}
		coefs[k].Set(num)
	}
	return k
}
