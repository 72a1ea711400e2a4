package mechanisms

import (
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/mechanisms/internal/compile"
)

// Hint is an entry of the start block, in the file's units. Hints choose among
// the ways to assemble a mechanism, and need not be exact.
type Hint struct {
	// Name is that of a variable, or of a feature if At is given.
	Name  string
	Value float64
	// At is the feature's position in the world.
	At *r3.Vec
}

// WithStart returns the same mechanism with these start hints in place of all
// its own, and leaves m as it is. They become part of its description, to 15
// digits, so [Mechanism.With], [Mechanism.YAML] and [Mechanism.Changes] keep
// them. Any error is of type [Errors].
func (m *Mechanism) WithStart(hints ...Hint) (*Mechanism, error) {
	own := make([]compile.Hint, len(hints))
	for i, h := range hints {
		own[i] = compile.Hint(h)
	}
	return m.describedBy(m.description.WithStart(m.file.document.Root, model.Of(m), own))
}
