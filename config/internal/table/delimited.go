package table

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spanform/spanform/config/internal/textfile"
)

// decode sets Source to the data as UTF-8.
func (t *Table) decode(data []byte, encoding string) *Error {
	text, guessedLine, err := textfile.Decode(data, encoding)
	switch {
	case errors.Is(err, textfile.ErrBinary):
		return errorf("Unsupported file format", "%q holds zero bytes, so it is damaged or is not text. %s", t.Name, formatsAdvice)
	case err != nil:
		return errorf("Unknown encoding", "Cannot read %q: %v. Save it as UTF-8, or name its encoding, as in %s.", t.Name, err, t.setting("encoding", "windows-1251"))
	case guessedLine > 0:
		t.Warnings = append(t.Warnings, errorf("Encoding guessed",
			"Line %d of %q is not UTF-8, so the file was read as Windows-1252. Check the accents in its names, then confirm with %s, or name another encoding.",
			guessedLine, t.Name, t.setting("encoding", "windows-1252")))
	}
	t.Source = text
	return nil
}

func (t *Table) parseDelimited() *Error {
	s := splitter{text: string(t.Source), line: 1}
	declared := s.skipDeclaration()
	if s.delimiter = t.options.Delimiter; s.delimiter == "" {
		s.delimiter = declared
	}
	if s.delimiter == "" {
		s.delimiter = t.detectDelimiter(s)
	}
	t.delimiter, _ = utf8.DecodeRuneInString(s.delimiter)
	t.Rows = make([]Row, 0, min(strings.Count(s.text, "\n"), maxRows)+1)
	for s.more() {
		row, closed := s.next()
		if !closed {
			return errorf("Unclosed quote", "%s: a cell opens with a quotation mark that does not close where a cell ends. "+
				`Close it, and write each quotation mark inside it as "".`, t.At(&row))
		}
		if err := t.add(row); err != nil {
			return err
		}
	}
	if err := t.takeHeader(); err != nil {
		return err
	}
	for i := range t.Rows {
		if row := &t.Rows[i]; row.Width() > len(t.Columns) {
			return errorf("Too many cells", "%s has %d cells, but the header in row %d has %d. Put quotation marks around any cell that holds %q, "+
				"name every column, or use a setting such as %s or %s.", t.At(row), row.Width(), t.header.Number, len(t.Columns),
				s.delimiter, t.setting("delimiter", ";"), t.setting("header_row", t.header.Number+1))
		}
	}
	return nil
}

// detectDelimiter picks the delimiter that gives the best header with the most
// rows to fit it.
func (t *Table) detectDelimiter(start splitter) string {
	best, bestScore := ",", []int{0}
	for _, delimiter := range []string{"\t", ";", ",", "|"} {
		s := start
		s.delimiter = delimiter
		var rows []Row
		for s.more() && len(rows) < max(headerSearch, min(t.options.HeaderRow+10, 10_000)) && (s.at < 1<<18 || len(rows) < 4) {
			if row, _ := s.next(); row.Width() > 0 {
				rows = append(rows, row)
			}
		}
		at, known := t.findHeader(rows)
		if at < 0 || len(rows[at].cells) < 2 {
			continue
		}
		fitting := 0
		for _, row := range rows[at:] {
			if len(row.cells) == len(rows[at].cells) {
				fitting++
			}
		}
		if score := []int{known, fitting}; slices.Compare(score, bestScore) > 0 {
			best, bestScore = delimiter, score
		}
	}
	return best
}

// splitter cuts text into records. It exists because encoding/csv either
// refuses spaces around quoted cells or, with LazyQuotes, silently swallows the
// rows after them.
type splitter struct {
	text      string
	delimiter string
	at, line  int
	inCells   int // of the line breaks so far
	width     int // of the last record
}

// skipDeclaration passes Excel's "sep=;" line and returns its delimiter.
func (s *splitter) skipDeclaration() string {
	first, _, _ := strings.Cut(s.text, "\n")
	declaration := strings.Trim(first, "\"\r ")
	if len(declaration) < 5 || !strings.EqualFold(declaration[:4], "sep=") {
		return ""
	}
	delimiter, _ := utf8.DecodeRuneInString(declaration[4:])
	if strings.Trim(declaration[4:], string(delimiter)) != "" {
		return ""
	}
	s.at, s.line = len(first)+1, 2
	return string(delimiter)
}

func (s *splitter) more() bool {
	for s.at < len(s.text) && (s.text[s.at] == '\n' || s.text[s.at] == '\r') {
		if s.text[s.at] == '\n' {
			s.line++
		}
		s.at++
	}
	return s.at < len(s.text)
}

// next reads a record, and says whether its quotes were in order.
func (s *splitter) next() (row Row, closed bool) {
	row = Row{Number: s.line - s.inCells, line: s.line, offset: s.at, cells: make([]string, 0, s.width)}
	for len(row.cells) <= maxColumns {
		cell, closed := s.cell()
		if !closed {
			s.at = len(s.text)
			return row, false
		}
		row.cells = append(row.cells, unwrapText(Trim(cell)))
		if !strings.HasPrefix(s.text[s.at:], s.delimiter) {
			break
		}
		s.at += len(s.delimiter)
	}
	s.width = len(row.cells)
	return row, true
}

func (s *splitter) cell() (text string, closed bool) {
	start := s.at
	if s.delimiter != " " {
		for s.at < len(s.text) && s.text[s.at] == ' ' {
			s.at++
		}
	}
	if s.at == len(s.text) || s.text[s.at] != '"' {
		return s.rest(start), true
	}
	start = s.at
	for s.at++; ; s.at++ {
		quote := strings.IndexByte(s.text[s.at:], '"')
		if quote < 0 {
			return "", false
		}
		if s.at += quote + 1; s.at == len(s.text) || s.text[s.at] != '"' {
			break
		}
	}
	text = s.text[start+1 : s.at-1]
	breaks := strings.Count(text, "\n")
	s.line, s.inCells = s.line+breaks, s.inCells+breaks
	if Trim(s.rest(s.at)) != "" {
		// As in `"Old" Mill`, the quotes belong to the text, unless they hid a boundary.
		return s.text[start:s.at], breaks == 0 && !strings.Contains(text, s.delimiter)
	}
	return strings.ReplaceAll(text, `""`, `"`), true
}

// rest moves to the end of the cell and returns the text from start.
func (s *splitter) rest(start int) string {
	for ; s.at < len(s.text); s.at++ {
		if b := s.text[s.at]; b == '\n' || b == s.delimiter[0] && strings.HasPrefix(s.text[s.at:], s.delimiter) {
			break
		}
	}
	return s.text[start:s.at]
}

// unwrapText undoes ="007", which programs write to keep Excel from dropping zeros.
func unwrapText(cell string) string {
	if len(cell) >= 3 && cell[0] == '=' && cell[1] == '"' && strings.IndexByte(cell[2:], '"') == len(cell)-3 {
		return Trim(cell[2 : len(cell)-1])
	}
	return cell
}
