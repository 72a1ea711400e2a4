package main

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"linkwise/internal/testkit"
)

// Whole commands, from the YAML to the JSON, on rows of rockers.
func BenchmarkCommand(b *testing.B) {
	for _, c := range []struct {
		command string
		loops   []int
	}{{"analyze", []int{100, 1000, 10_000}}, {"sweep", []int{100, 1000}}} {
		for _, loops := range c.loops {
			text := testkit.Rockers(loops)
			b.Run(fmt.Sprint(c.command, "/", loops, "-loops"), func(b *testing.B) {
				for b.Loop() {
					root := newRoot(&terminal{in: strings.NewReader(text), out: io.Discard, err: io.Discard})
					root.SetArgs([]string{c.command, "-", "--json"})
					if err := root.ExecuteContext(b.Context()); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
