package record

// The limits on XML. A decoder holds all the open tags, and all the attributes of one.
const (
	MaxNesting    = 200
	maxAttributes = 100_000
)

// XMLGuard is a writer that fails with a [TooLarge] at a tag that would exhaust
// the memory. It counts roughly, without decoding.
type XMLGuard struct {
	attributes int // since the last tag opened
}

func (g *XMLGuard) Write(data []byte) (int, error) {
	for i, b := range data {
		switch b {
		case '<':
			g.attributes = 0
		case '=':
			if g.attributes++; g.attributes > maxAttributes {
				return i, &TooLarge{Limit: maxAttributes, What: "attributes in one tag"}
			}
		}
	}
	return len(data), nil
}
