package mobility_test

import (
	"path/filepath"
	"strings"
	"testing"

	"linkwise/internal/testkit"
	"linkwise/mobility/internal/fixture"
)

// BenchmarkHard analyses each of the singular and large mechanisms.
func BenchmarkHard(b *testing.B) {
	paths, _ := filepath.Glob(filepath.Join(testkit.Cases(), "hard", "*.yaml"))
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".yaml")
		b.Run(name, func(b *testing.B) {
			m := fixture.Case(b, filepath.Join("hard", name), "")
			for b.Loop() {
				analyze(b, m)
			}
		})
	}
}
