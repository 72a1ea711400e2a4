package exact

// Why the dimension of the complex solutions can differ from the mobility.

import (
	"fmt"
	"slices"

	"linkwise/internal/text/words"
	"linkwise/mobility"
	"linkwise/mobility/internal/freedom"
)

// difference explains a dimension that is not the numerical mobility, and is
// empty for one that is.
func difference(a *mobility.Analysis, dimension int, loose bool) string {
	r, finite := freedom.Of(a), a.Mobility.Finite
	rounded := "The data is rounded: the numerical verdict is that of the ideal mechanism next to it, which a real one with clearances will follow. " +
		"For the algebra to agree, write the related dimensions as expressions of one another; the command basis with --symbolic finds the relation."
	if loose {
		rounded = "Either the data is rounded, or there is a relation between its constants that the algebra did not use. " +
			"In both cases the numerical verdict is that of the ideal mechanism."
	}
	switch {
	case !r.Assembled && dimension < 0, r.Assembled && dimension == finite:
		return ""
	case !r.Assembled:
		return "The equations have solutions, but the numerical search found no real one. They may all be complex, as they are when links are too short to meet. " +
			"The algebra counts complex solutions, so it neither proves nor refutes that the mechanism can be assembled."
	case dimension < 0:
		return "The loops close within the tolerance, but not exactly. " + rounded
	case dimension < finite:
		return fmt.Sprintf("The mechanism has %s within the tolerance, but the numbers exactly as written allow %d. %s", words.Count(finite, "freedom"), dimension, rounded)
	}
	excess := fmt.Sprintf("The dimension, %d, exceeds the real mobility at the analysed pose, %d. ", dimension, finite)
	switch {
	case slices.ContainsFunc(r.Others, func(m freedom.Mode) bool { return m.Finite == dimension }):
		return excess + fmt.Sprintf("The search met another assembly mode with %s, which accounts for it.", words.Count(dimension, "freedom"))
	case a.Mobility.Instantaneous < dimension:
		return excess + "The larger set of solutions does not pass through that pose. It is another assembly mode, or it has no real motion at all."
	}
	return excess + "The pose is singular, so complex solutions can pass through it while the real ones end there, as they do for a chain pulled straight. " +
		"The larger set may also be another assembly mode."
}
