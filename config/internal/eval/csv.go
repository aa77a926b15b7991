package eval

import (
	"errors"
	"fmt"
	"strings"

	"github.com/zclconf/go-cty/cty"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
)

// decodeCSV reads text as a table block would. The cells stay text, but where
// commas do not separate them, numbers are put in plain notation.
func decodeCSV(args []cty.Value) (cty.Value, error) {
	t, err := table.Parse("the text", []byte(args[0].AsString()), table.Options{HeaderRow: 1})
	if err != nil {
		return cty.NilVal, errors.New(strings.TrimSuffix(err.Detail, "."))
	}
	if len(t.Rows)*len(t.Columns) > initialBudget {
		return cty.NilVal, errors.New("the table is too large")
	}
	rows := make([]cty.Value, len(t.Rows))
	for i := range t.Rows {
		cells := make(map[string]cty.Value, len(t.Columns))
		for column, name := range t.Columns {
			text, err := plainCell(t, &t.Rows[i], column)
			if err != nil {
				return cty.NilVal, err
			}
			if twin, repeated := cells[name]; repeated && name != "" && !twin.RawEquals(cty.StringVal(text)) {
				return cty.NilVal, fmt.Errorf("two columns are named %s, and they differ in row %d; rename one", spell.Quote(name), t.Rows[i].Number)
			}
			cells[name] = cty.StringVal(text)
		}
		rows[i] = cty.ObjectVal(cells)
	}
	if len(rows) == 0 {
		return cty.EmptyTupleVal, nil
	}
	return cty.ListVal(rows), nil
}

func plainCell(t *table.Table, row *table.Row, column int) (string, error) {
	text := row.Cell(column)
	if t.Delimiter() == ',' || !strings.ContainsAny(text, ".,") {
		return text, nil
	}
	switch numeral, err := t.Numeral(row, column); {
	case err != nil:
		return "", fmt.Errorf("in row %d, the mark in %s could be for decimals or for thousands; add a decimal, or take the mark out",
			row.Number, spell.Quote(text))
	case numeral != "":
		return numeral, nil
	}
	return text, nil
}
