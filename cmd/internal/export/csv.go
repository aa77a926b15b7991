package export

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
)

// byteOrderMark tells Excel that the text is UTF-8.
const byteOrderMark = "\uFEFF"

var linkHeaders = []string{"from", "to", "port", "km", "load", "channels", "cost"}

// writeCSV writes the links of the design, in the form that import reads.
func writeCSV(w io.Writer, r *report.Report) error {
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}
	rows := [][]string{linkHeaders}
	for _, link := range r.Design.Links {
		load := ""
		if r.LoadsKnown() {
			load = link.Load.String()
		}
		rows = append(rows, []string{
			asText(link.From), asText(link.To), asText(link.Port),
			link.Length.String(), load, wording.Channels(link.Channels), link.Cost.String(),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// asText keeps a spreadsheet from taking a name for a formula. A name that
// starts with the guard is guarded too, so that import can always undo it.
func asText(name string) string {
	if strings.IndexAny(name, "=+-@\t\r'") == 0 {
		return "'" + name
	}
	return name
}
