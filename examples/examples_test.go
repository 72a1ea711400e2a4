// Package examples_test checks that every example does what its expect block says.
package examples_test

import (
	"path/filepath"
	"testing"

	"linkwise/internal/expect"
	"linkwise/mechanisms"
)

func TestEveryVariantMeetsItsExpectations(t *testing.T) {
	paths, err := filepath.Glob("*.yaml")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no examples were found: %v", err)
	}
	for _, path := range paths {
		file, err := mechanisms.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, variant := range file.Variants() {
			t.Run(path+"/"+variant, func(t *testing.T) {
				mechanism, err := file.Mechanism(variant)
				if err != nil {
					t.Fatal(err)
				}
				result, err := expect.Check(t.Context(), mechanism)
				if err != nil {
					t.Fatal(err)
				}
				if len(result.Findings) == 0 || !result.Holds || len(result.Doubts)+len(mechanism.Warnings()) > 0 {
					t.Errorf("findings %+v, doubts %q, warnings %q", result.Findings, result.Doubts, mechanism.Warnings())
				}
			})
		}
	}
}
