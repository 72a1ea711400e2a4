package document

// Diagram is lines of characters that must keep their places. It stands in text
// for a figure, so the formats that show figures leave it out.
type Diagram []string

func (d Diagram) empty() bool { return len(d) == 0 }
