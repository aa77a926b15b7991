package state

// layOut indents compact JSON, but keeps each item of a list on one line: a
// line for each link or site reads better, and is a third of the size.
func layOut(compact []byte) []byte {
	text := make([]byte, 0, len(compact)+len(compact)/4)
	var open []byte // the brackets not yet closed
	lists := 0      // among them
	// flat says whether the innermost bracket is within a list.
	flat := func() bool { return lists > 1 || lists == 1 && open[len(open)-1] != '[' }
	newLine := func(depth int) {
		text = append(text, '\n')
		for range depth {
			text = append(text, "  "...)
		}
	}
	for i := 0; i < len(compact); i++ {
		switch c := compact[i]; c {
		case '"':
			end := closingQuote(compact, i)
			text, i = append(text, compact[i:end+1]...), end
		case '[', '{':
			text, open = append(text, c), append(open, c)
			if c == '[' {
				lists++
			}
			if !flat() {
				newLine(len(open))
			}
		case ']', '}':
			if !flat() {
				newLine(len(open) - 1)
			}
			text, open = append(text, c), open[:len(open)-1]
			if c == ']' {
				lists--
			}
		case ',', ':':
			if text = append(text, c); c == ':' || flat() {
				text = append(text, ' ')
			} else {
				newLine(len(open))
			}
		default:
			text = append(text, c)
		}
	}
	return text
}

func closingQuote(text []byte, opening int) int {
	i := opening + 1
	for ; text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return i
}
