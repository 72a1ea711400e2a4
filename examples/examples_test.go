// Package examples_test checks that every example does what its expect block says.
package examples_test

import (
	"path/filepath"
	"testing"

	"linkwise/mechanisms"
	"linkwise/mobility/check"
)

func TestEveryVariantMeetsItsExpectations(t *testing.T) {
	paths, _ := filepath.Glob("*.yaml")
	if len(paths) == 0 {
		t.Fatal("there is no example")
	}
	for _, path := range paths {
		file, err := mechanisms.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, variant := range file.Variants() {
			m, err := file.Mechanism(variant)
			if err != nil {
				t.Fatal(err)
			}
			result, err := check.Mechanism(t.Context(), m)
			if err != nil || len(result.Findings) == 0 || !result.Holds || len(result.Doubts)+len(m.Warnings()) > 0 {
				t.Errorf("%s, %s: %+v, warnings %q, %v", path, variant, result, m.Warnings(), err)
			}
		}
	}
}
