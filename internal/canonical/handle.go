package canonical

// Handle lets a public type carry a Chain without exporting it. The type embeds
// a Handle under an unexported alias, and this module's packages open it with [Of].
type Handle struct {
	chain Chain
}

// NewHandle returns a handle on c.
func NewHandle(c Chain) Handle { return Handle{c} }

func (h Handle) open() Chain { return h.chain }

// Of returns the chain that h carries.
func Of(h interface{ open() Chain }) Chain { return h.open() }
