package main

import (
	"io"
	"strings"
	"testing"
)

func TestEveryCommandHasExamplesThatParse(t *testing.T) {
	silent := &terminal{out: io.Discard, err: io.Discard}
	for _, command := range newRoot(silent).Commands() {
		own := false
		for line := range strings.Lines(command.Example) {
			line, _, _ = strings.Cut(line, " > ")
			args := strings.Fields(line)[1:]
			own = own || args[0] == command.Name()
			called, rest, err := newRoot(silent).Find(args)
			if err == nil {
				err = called.ParseFlags(rest)
			}
			if err == nil {
				err = called.ValidateArgs(called.Flags().Args())
			}
			if err != nil {
				t.Errorf("%s: %v", strings.TrimSpace(line), err)
			}
		}
		if !own {
			t.Errorf("the help of %s has no example of it", command.Name())
		}
	}
}
