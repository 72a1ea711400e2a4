package check_test

import (
	"testing"

	"linkwise/mechanisms"
	"linkwise/mobility/check"
	"linkwise/mobility/internal/fixture"
)

func TestEveryEntryDoesWhatTheorySays(t *testing.T) {
	fixture.EachInCatalog(t, func(t *testing.T, m *mechanisms.Mechanism) {
		result, err := check.Mechanism(t.Context(), m)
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
