package mechanisms

import "linkwise/internal/model"

// Actuators returns the variables that the file says motors hold, or nil if it lists none.
func (m *Mechanism) Actuators() (names []string) {
	for _, q := range model.Of(m).Actuators {
		names = append(names, q.Name)
	}
	return names
}

// AppliedLoad is what acts on a mechanism from outside. Its size at a pose is the quantity
// "NAME.load".
type AppliedLoad struct {
	Name string
	// Kind is "force", "torque", "effort" or "spring".
	Kind string
	// On names what it acts on: a feature, a link, a variable, or a spring's two features.
	On []string
}

// Loads returns the loads, in the file's order.
func (m *Mechanism) Loads() (loads []AppliedLoad) {
	built := model.Of(m)
	for _, load := range built.Loads {
		switch load.Kind {
		case model.Force:
			loads = append(loads, AppliedLoad{load.Name, "force", []string{built.FeatureName(load.At[0])}})
		case model.Torque:
			loads = append(loads, AppliedLoad{load.Name, "torque", []string{built.Links[load.On].Name}})
		case model.Effort:
			loads = append(loads, AppliedLoad{load.Name, "effort", []string{built.Variables[load.On].Name}})
		case model.Spring:
			loads = append(loads, AppliedLoad{load.Name, "spring", []string{built.FeatureName(load.At[0]), built.FeatureName(load.At[1])}})
		}
	}
	return loads
}
