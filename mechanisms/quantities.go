package mechanisms

import "linkwise/internal/model"

// Quantity is a number that depends on the pose: a variable, a measure, an angle of
// a link or a coordinate of a feature.
type Quantity struct {
	// Name is in full, as a sweep's column has it.
	Name string
	// Unit is empty for a plain number.
	Unit string
}

// QuantityNames returns the names that [Mechanism.Quantity] knows.
func (m *Mechanism) QuantityNames() []string { return model.Of(m).Index().QuantityNames() }

// Quantity returns the quantity of that name, or an error that suggests another. As
// in a sweep's drive, a joint that has only one variable stands for it.
func (m *Mechanism) Quantity(name string) (Quantity, error) {
	index := model.Of(m).Index()
	q, err := index.FindDriver(name)
	if err != nil {
		q, err = index.FindQuantity(name)
	}
	if err != nil {
		return Quantity{}, err
	}
	return Quantity{q.Name, q.Unit.Name}, nil
}
