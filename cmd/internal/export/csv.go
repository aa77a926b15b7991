package export

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/planner/network"
)

// byteOrderMark tells Excel that the text is UTF-8.
const byteOrderMark = "\uFEFF"

// linkHeaders heads a table of links. A plan adds the spend, and a design with
// drawn links their lines, so that import can restore them.
func linkHeaders(r *report.Report) []string {
	headers := []string{"from", "to", "port", "km", "load", "channels", "cost"}
	if r.Outlay != nil {
		headers = append(headers, "spend")
	}
	if hasRoutes(r) {
		headers = append(headers, "drawn_route", "wkt")
	}
	return headers
}

func hasRoutes(r *report.Report) bool {
	return slices.ContainsFunc(r.Design.Links, func(link network.Link) bool { return len(pointsOf(link)) > 0 })
}

// pointsOf gives the line that a link was drawn along, or its way through streets that
// have a shape. It is empty for any other link.
func pointsOf(link network.Link) []network.Point {
	if link.Route != nil {
		return link.Route.Points
	}
	if len(link.Path) < 2 || slices.ContainsFunc(link.Path, func(c network.Corner) bool { return !c.Placed() }) {
		return nil
	}
	points := make([]network.Point, len(link.Path))
	for i, corner := range link.Path {
		points[i] = corner.Place
	}
	return points
}

// routeCells gives the cells drawn_route and wkt, both blank for a link with no line.
func routeCells(link network.Link) (drawn, wkt string) {
	line := pointsOf(link)
	if len(line) == 0 {
		return "", ""
	}
	points := make([]string, len(line))
	for i, point := range line {
		points[i] = strconv.FormatFloat(point.X, 'f', -1, 64) + " " + strconv.FormatFloat(point.Y, 'f', -1, 64)
	}
	return "true", "LINESTRING (" + strings.Join(points, ", ") + ")"
}

// writeCSV writes the links of the design, in the form that import reads.
func writeCSV(w io.Writer, r *report.Report) error {
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}
	rows, routed := [][]string{linkHeaders(r)}, hasRoutes(r)
	for _, link := range r.Design.Links {
		load := ""
		if r.LoadsKnown() {
			load = link.Load.String()
		}
		row := []string{
			asText(link.From), asText(link.To), asText(link.Port),
			link.Length.String(), load, wording.Channels(link.Channels), link.Cost.String(),
		}
		if r.Outlay != nil {
			row = append(row, r.OutlayOn(link.Pair()).Spend.Total().String())
		}
		if drawn, wkt := routeCells(link); routed {
			row = append(row, drawn, wkt)
		}
		rows = append(rows, row)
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
