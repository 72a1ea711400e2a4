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
			_, line, _ = strings.Cut(line, "linkwise ") // another program may pipe into it
			args := strings.Fields(line)
			own = own || strings.HasPrefix(line, command.Name())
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
