package main

import (
	"go/build"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheCommandUsesOnlyThePublicAPI(t *testing.T) {
	folders, err := filepath.Glob("internal/*")
	if err != nil {
		t.Fatal(err)
	}
	for _, folder := range append(folders, ".") {
		p, err := build.ImportDir(folder, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range p.Imports {
			if strings.HasPrefix(path, "linkwise/internal/") {
				t.Errorf("package %s imports %s, which a user's program cannot", p.Name, path)
			}
		}
	}
}
