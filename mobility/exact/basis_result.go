package exact

import "linkwise/mobility"

// Algebra is what a Gröbner basis shows of a mechanism. It marshals to the JSON
// of the basis command.
type Algebra struct {
	Format  int    `json:"format"`
	Name    string `json:"name"`
	Variant string `json:"variant"`

	// Dimension is that of the complex solution set of link poses, at the file's
	// own values, or -1 if the set is empty. It is nil if it is not known.
	Dimension *int `json:"dimension"`
	// AtLeast reports that the whole set was out of reach, and that Dimension is
	// only that of the poses in which the free variables are independent. Another
	// assembly mode could have more.
	AtLeast bool `json:"at_least"`
	// Verdict says the dimension in a sentence, or else why there is none.
	Verdict string `json:"verdict"`
	// Certainty is the dimension's. It is Numerical if there is only the
	// numerical verdict.
	Certainty Certainty  `json:"certainty"`
	Numerical Comparison `json:"numerical"`
	// Stopped says which budget ran out, and at what stage. It is empty if all
	// that was asked for was answered.
	Stopped string `json:"stopped"`

	// Form is empty if the equations could not be written.
	Form Form `json:"form"`
	// Order lists the unknowns, greatest first. The last Lexicographic of them
	// are in lexicographic order, below the rest, which are in
	// degree-reverse-lexicographic order.
	Order         []Formula `json:"order"`
	Lexicographic int       `json:"lexicographic"`
	// Basis is in ascending order of leading terms. It is reduced, except that
	// nothing is divided by a symbol or by a sine such as sin(37°). It is empty if
	// the dimension comes from a prime field alone. With symbolic dimensions it is
	// a basis for those values that meet Provided.
	Basis    []Formula `json:"basis"`
	Provided []Formula `json:"provided"`
	// Free is a largest set of variables that can be given values at will.
	Free []string `json:"free"`
	// Instanced lists the variables that the basis confines to a few values.
	Instanced []string `json:"instanced"`

	// Conditions are those on the symbolic dimensions.
	Conditions []Condition `json:"conditions"`
	// Redundancy is the answer about the joint to be tested, or nil.
	Redundancy *Redundancy `json:"redundancy"`
	// Notes say what was left out or assumed.
	Notes []string `json:"notes"`
}

// Comparison sets the numerical verdict beside the algebraic one.
type Comparison struct {
	Status  mobility.Status `json:"status"`
	Verdict string          `json:"verdict"`
	// Difference explains why the two disagree. It is empty if they agree, or if
	// there is no algebraic verdict.
	Difference string `json:"difference"`
}

// Condition is a family of values of the symbolic dimensions.
type Condition struct {
	Kind ConditionKind `json:"kind"`
	// Equations must all hold. There are none for the family of all values.
	Equations []Formula `json:"equations"`
	// Dimension is that of the solution set for all but special members.
	Dimension int `json:"dimension"`
	// Met reports whether the file's own values belong, to twelve digits.
	Met       bool      `json:"met"`
	Certainty Certainty `json:"certainty"`
}

// ConditionKind is what a condition is for.
type ConditionKind string

const (
	// ForAssembly marks a largest family that has solutions, real or complex.
	// Outside all such families there are none.
	ForAssembly ConditionKind = "assembly"
	// ForMotion marks a largest family within those where the dimension is greater.
	ForMotion ConditionKind = "motion"
)

// Redundancy says whether a joint or a bar adds anything to the others.
type Redundancy struct {
	Joint string `json:"joint"`
	// Redundant reports that every pose of the others, real or complex, meets it.
	Redundant bool `json:"redundant"`
	// Without is the dimension of the solution set without it, or nil if that
	// was not needed.
	Without   *int      `json:"dimension_without"`
	Verdict   string    `json:"verdict"`
	Certainty Certainty `json:"certainty"`
}
