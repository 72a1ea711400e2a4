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

// Values lets a public pose carry the values of the model's variables, as a [Handle]
// carries the model. The poses of links do not show a free radius, or where curves touch.
type Values struct {
	all []float64
}

// NewValues returns a carrier of q, which must not be changed afterwards.
func NewValues(q []float64) Values { return Values{q} }

func (v Values) openValues() []float64 { return v.all }

// ValuesOf returns the values that v carries, by the indices of the variables.
func ValuesOf(v interface{ openValues() []float64 }) []float64 { return v.openValues() }
