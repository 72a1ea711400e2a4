package model

// Handle lets a public type carry a Model without exporting it. The type
// embeds a Handle under an unexported alias, and this module's packages open
// it with [Of].
type Handle struct {
	model *Model
}

// NewHandle returns a handle on m.
func NewHandle(m *Model) Handle { return Handle{m} }

func (h Handle) open() *Model { return h.model }

// Of returns the model that h carries.
func Of(h interface{ open() *Model }) *Model { return h.open() }
