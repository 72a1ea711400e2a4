package modular

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"linkwise/internal/run/work"
)

func TestValidAgreesWithMathBig(t *testing.T) {
	// The last three pass the strong test to some bases.
	numbers := []Prime{2047, 1373653, 25326001}
	for n := range Prime(3000) {
		numbers = append(numbers, n, Limit-1-n)
	}
	for _, n := range numbers {
		if want := big.NewInt(int64(n)).ProbablyPrime(0); n.Valid() != want {
			t.Errorf("%d: valid is %v, want %v", n, n.Valid(), want)
		}
	}
}

func TestRootsOfUnity(t *testing.T) {
	for _, order := range []uint32{1, 2, 8, 148, 360, 65537} {
		p, ok := Below(Limit, order)
		root, found := p.RootOfUnity(order)
		if !ok || !found {
			t.Fatalf("no root of order %d modulo %d", order, p)
		}
		period := uint32(1)
		for power := root; power != 1; power = p.Mul(power, root) {
			period++
		}
		if period != order {
			t.Errorf("modulo %d, %d has order %d, want %d", p, root, period, order)
		}
	}
	if p, ok := Below(17, 8); ok {
		t.Errorf("got %d, but 17 is the first prime with an eighth root of unity", p)
	}
	if root, ok := Prime(7).RootOfUnity(4); ok {
		t.Errorf("got %d, but -1 is no square modulo 7", root)
	}
}

func TestSqrtFindsEverySquare(t *testing.T) {
	for _, p := range []Prime{2, 7, 13, 257} {
		squares := uint32(0)
		for a := range uint32(p) {
			if root, ok := p.Sqrt(a); ok && p.Mul(root, root) == a {
				squares++
			} else if ok {
				t.Errorf("modulo %d, %d is no root of %d", p, root, a)
			}
		}
		if want := uint32(p)/2 + 1; squares != want {
			t.Errorf("found %d squares modulo %d, want %d", squares, p, want)
		}
	}
}

func randomInt(random *rand.Rand, bytes int) *big.Int {
	digits := make([]byte, 1+random.IntN(bytes))
	for i := range digits {
		digits[i] = byte(1 + random.IntN(255))
	}
	return new(big.Int).SetBytes(digits)
}

func TestLiftRecoversFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for round := range 60 {
		want := []*big.Rat{big.NewRat(1, 1), new(big.Rat)}
		for range 4 {
			c := new(big.Rat).SetFrac(randomInt(random, 1+round*round/10), randomInt(random, 1+round))
			want = append(want, c, new(big.Rat).Neg(c))
		}
		image := func(p Prime) ([][]uint32, bool) {
			residues := make([]uint32, len(want))
			for i, c := range want {
				residues[i], _ = p.Rat(c)
			}
			return [][]uint32{residues}, p%7 != 3
		}
		first, _ := image(Limit - 1)
		var lifted [][]big.Int
		var ok bool
		if err := work.Run(t.Context(), nil, func(m *work.Meter) { lifted, ok = Lift(m, Limit-1, first, image) }); err != nil || !ok {
			t.Fatalf("lifting %v failed: %v", want, err)
		}
		for i, c := range want {
			if got := new(big.Rat).SetFrac(&lifted[0][i], &lifted[0][0]); got.Cmp(c) != 0 {
				t.Fatalf("got %v, want %v", got, c)
			}
		}
	}
}
