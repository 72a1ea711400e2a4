package catalog_test

import (
	"testing"

	"linkwise/catalog"
	"linkwise/internal/expect"
)

func TestEveryEntryDoesWhatTheorySays(t *testing.T) {
	for _, entry := range catalog.List() {
		file, err := catalog.Load(entry.Name)
		if err != nil {
			t.Fatal(err)
		}
		for _, variant := range file.Variants() {
			t.Run(entry.Name+"/"+variant, func(t *testing.T) {
				t.Parallel()
				mechanism, err := file.Mechanism(variant)
				if err != nil {
					t.Fatal(err)
				}
				result, err := expect.Check(t.Context(), mechanism)
				if err != nil {
					t.Fatal(err)
				}
				for _, f := range result.Findings {
					if !f.Holds {
						t.Errorf("line %d: %s: expected %s, found %s", f.Line, f.Subject, f.Want, f.Got)
					}
				}
			})
		}
	}
}
