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

// Measures returns the file's measures, in order. One that is a point gives several
// quantities, such as "pole.x".
func (m *Mechanism) Measures() (measures []Quantity) {
	for _, own := range model.Of(m).Measures {
		for _, q := range own.Quantities {
			measures = append(measures, Quantity{q.Name, q.Unit.Name})
		}
	}
	return measures
}

// Coupling keeps an Equation, as the file writes it. If that is "", it keeps the
// variable Follower at Ratio × Leader + Offset.
type Coupling struct {
	Name, Equation   string
	Leader, Follower string
	Ratio, Offset    float64
}

// Couplings returns the couplings.
func (m *Mechanism) Couplings() (couplings []Coupling) {
	built := model.Of(m)
	for _, r := range built.Relations {
		if r.Name == "" {
			continue
		}
		c := Coupling{Name: r.Name, Equation: r.Text}
		if r.Equation == nil {
			follower, leader := r.Terms[0].Variable, r.Terms[1].Variable
			c.Follower, c.Leader = built.Variables[follower].Name, built.Variables[leader].Name
			c.Ratio, c.Offset = rounded(-r.Terms[1].Weight*built.UnitOf(leader).Size/built.UnitOf(follower).Size), m.shown(follower, r.Value)
		}
		couplings = append(couplings, c)
	}
	return couplings
}

// Limit is where a quantity stops the motion. An open end is infinite.
type Limit struct {
	Quantity, Unit string
	Min, Max       float64
}

// Limits returns those of the variables, and then those of other quantities.
func (m *Mechanism) Limits() (limits []Limit) {
	for _, v := range m.Variables() {
		if v.Limited {
			limits = append(limits, Limit{v.Name, v.Unit, v.Min, v.Max})
		}
	}
	for _, own := range model.Of(m).Limits {
		unit := own.Quantity.Unit
		limits = append(limits, Limit{own.Quantity.Name, unit.Name, inUnit(own.Min, unit), inUnit(own.Max, unit)})
	}
	return limits
}
