// Package examples_test checks that every example does what its expect block says.
package examples_test

import (
	"testing"

	"linkwise/internal/expect"
	"linkwise/internal/fixture"
	"linkwise/mechanisms"
)

func TestEveryVariantMeetsItsExpectations(t *testing.T) {
	fixture.EachInFiles(t, "*.yaml", func(t *testing.T, m *mechanisms.Mechanism) {
		result, err := expect.Check(t.Context(), m)
		if err != nil || len(result.Findings) == 0 || !result.Holds || len(result.Doubts)+len(m.Warnings()) > 0 {
			t.Errorf("%+v, warnings %q, %v", result, m.Warnings(), err)
		}
	})
}
