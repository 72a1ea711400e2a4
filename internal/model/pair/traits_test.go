package pair

import (
	"fmt"
	"testing"

	"linkwise/joints"
)

func TestTraitsFollowFromTheChains(t *testing.T) {
	for _, c := range []struct {
		trait string
		test  func(Traits) bool
		want  string
	}{
		{"class S", func(t Traits) bool { return t.Class == joints.S }, "[S point-on-point]"},
		{"class C", func(t Traits) bool { return t.Class == joints.C }, "[C line-on-line]"},
		{"class G", func(t Traits) bool { return t.Class == joints.G }, "[G plane-on-plane]"},
		{"class X", func(t Traits) bool { return t.Class == joints.X }, "[X parallel]"},
		{"class R", func(t Traits) bool { return t.Class == joints.R }, "[R]"},
		{"class F", func(t Traits) bool { return t.Class == joints.F }, "[F]"},
		{"pitch", func(t Traits) bool { return t.Parameter == Pitch }, "[H Y]"},
		{"length", func(t Traits) bool { return t.Parameter == Length }, "[distance point-line-distance point-plane-distance]"},
		{"angle", func(t Traits) bool { return t.Parameter == Angle }, "[angle]"},
		{"two points", func(t Traits) bool { return t.BallAt == [2]bool{true, true} }, "[S point-on-point distance]"},
		{"one point", func(t Traits) bool { return t.BallAt == [2]bool{true, false} }, "[point-on-line point-on-plane point-line-distance point-plane-distance]"},
		{"on a plane", func(t Traits) bool { return t.OnPlane }, "[Tp G point-on-plane line-on-plane plane-on-plane point-plane-distance]"},
		{"bent", func(t Traits) bool { return t.Bent }, "[U line-on-plane angle perpendicular]"},
		{"contact", func(t Traits) bool { return t.Contact }, "[point-on-point point-on-line point-on-plane line-on-line line-on-plane plane-on-plane distance point-line-distance point-plane-distance]"},
		{"rod", Traits.Rod, "[distance]"},
		{"concentric", func(t Traits) bool { return t.Concentric }, "[R S U F point-on-point]"},
		{"directed", Traits.Directed, "[R P H C Tp G T Y X F line-on-line plane-on-plane point-plane-distance angle parallel]"},
	} {
		if got := fmt.Sprint(Types(c.test)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.trait, got, c.want)
		}
	}
}
