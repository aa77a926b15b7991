package export

import (
	"cmp"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// sheet is one table of the workbook.
type sheet struct {
	name    string
	headers []string
	rows    [][]cell
	leads   bool // the workbook opens here
}

// cell is text or a number. The zero value is an empty cell.
type cell struct {
	text   string
	number float64
	style  cellStyle
}

type cellStyle int

const (
	textStyle cellStyle = iota
	headerStyle
	plainStyle
	kmStyle
	moneyStyle
	shareStyle
)

func textCell(text string) cell    { return cell{text: text} }
func countCell(n int) cell         { return cell{number: float64(n), style: plainStyle} }
func loadCell(l network.Load) cell { return cell{number: scene.Units(l), style: plainStyle} }
func kmCell(l network.Length) cell { return cell{number: scene.Km(l), style: kmStyle} }
func costCell(c network.Cost) cell { return cell{number: scene.Money(c), style: moneyStyle} }

func sheetsOf(r *report.Report) []sheet {
	sheets := []sheet{changesSheet(r), linksSheet(r), portsSheet(r), materialsSheet(r)}
	if len(r.Design.Junctions) > 0 {
		sheets = append(sheets, junctionsSheet(r))
	}
	if len(r.Materials.Streets) > 0 {
		sheets = append(sheets, streetsSheet(r))
	}
	if len(r.Unserved) > 0 {
		sheets = append(sheets, leftOutSheet(r))
	}
	if r.Outlay != nil {
		sheets = append(sheets, spendSheet(r))
	}
	return sheets
}

// spendSheet lists the work, and then its total.
func spendSheet(r *report.Report) sheet {
	s := sheet{name: "Spend", leads: true, headers: []string{"action", "between", "and", "spend", "km to dig", "to order", "to recover", "km to abandon", "given up"}}
	add := func(action, from, to string, outlay network.Outlay, built, abandoned network.Length, ordered, recovered network.Mix) {
		s.rows = append(s.rows, []cell{
			textCell(action), textCell(from), textCell(to), costCell(outlay.Spend.Total()), kmCell(built),
			textCell(wording.Channels(ordered)), textCell(wording.Channels(recovered)), kmCell(abandoned), costCell(outlay.GivenUp.Total()),
		})
	}
	for _, step := range r.SwitchSteps() {
		add(string(step.Action())+" switch", step.Switch, "", network.Outlay{Spend: network.CostParts{Build: step.Spend}}, 0, 0, nil, nil)
	}
	for _, step := range r.WorkOnly().Steps() {
		link, route := step.Link(), map[diff.Action]network.Length{step.Action: step.Link().Length}
		ordered, recovered := report.Exchange(step.Change)
		add(string(step.Action), link.From, link.To, r.OutlayOf(step.Change), r.DugLength(step.Change), route[diff.Remove], ordered, recovered)
	}
	ordered, recovered := r.Materials.Exchange()
	add("total", "", "", *r.Outlay, r.Materials.Dug, r.Materials.Abandoned, ordered, recovered)
	return s
}

// linkCells gives a link's port, km, load, channels and cost, all empty for nil.
func linkCells(link *network.Link, loadKnown bool) []cell {
	if link == nil {
		return make([]cell, 5)
	}
	var load cell
	if loadKnown {
		load = loadCell(link.Load)
	}
	return []cell{textCell(link.Port), kmCell(link.Length), load, textCell(wording.Channels(link.Channels)), costCell(link.Cost)}
}

// changesSheet has no columns named from and to, so import finds the sheet of links.
func changesSheet(r *report.Report) sheet {
	s := sheet{name: "Changes", headers: []string{
		"action", "between", "and", "cost change",
		"port", "km", "load", "channels", "cost",
		"port before", "km before", "load before", "channels before", "cost before",
	}}
	for _, change := range r.Steps() {
		link := change.Link()
		s.rows = append(s.rows, slices.Concat(
			[]cell{textCell(string(change.Action)), textCell(link.From), textCell(link.To), costCell(change.Cost())},
			linkCells(change.After, r.LoadsKnown()),
			linkCells(change.Before, r.PriorLoadsKnown()),
		))
	}
	return s
}

func linksSheet(r *report.Report) sheet {
	s := sheet{name: "Links", headers: linkHeaders(r)}
	for _, link := range r.Design.Links {
		row := slices.Concat([]cell{textCell(link.From), textCell(link.To)}, linkCells(&link, r.LoadsKnown()))
		if r.Outlay != nil {
			row = append(row, costCell(r.OutlayOn(link.Pair()).Spend.Total()))
		}
		if drawn, wkt := routeCells(link); len(wkt) > excelize.TotalCellChars {
			row = append(row, textCell(drawn)) // a line that is cut short would be misread
		} else if wkt != "" {
			row = append(row, textCell(drawn), textCell(wkt))
		}
		s.rows = append(s.rows, row)
	}
	return s
}

// junctionsSheet gives places as the configuration has them.
func junctionsSheet(r *report.Report) sheet {
	s, names := sheet{name: "Junctions", headers: []string{"junction", "where", "cost", "x", "y"}}, wording.NamesFor(r)
	if r.Design.Geographic {
		s.headers[3], s.headers[4] = "lon", "lat"
	}
	for _, j := range r.Design.Junctions {
		row := []cell{textCell(j.Name), textCell(names[j.Name]), costCell(j.Cost)}
		if j.At.Placed() {
			row = append(row, cell{number: j.At.Place.X, style: plainStyle}, cell{number: j.At.Place.Y, style: plainStyle})
		}
		s.rows = append(s.rows, row)
	}
	return s
}

func streetsSheet(r *report.Report) sheet {
	s := sheet{name: "Streets", headers: []string{"street", "km of trench"}}
	if r.Compared {
		s.headers = append(s.headers, "km to dig")
	}
	for _, line := range r.Materials.Streets {
		s.rows = append(s.rows, []cell{textCell(cmp.Or(line.Street, wording.Unnamed)), kmCell(line.Trench), kmCell(line.Dug)}[:len(s.headers)])
	}
	return s
}

func leftOutSheet(r *report.Report) sheet {
	s := sheet{name: "Left out", headers: []string{"site", "demand", "value"}}
	for _, name := range r.Unserved {
		site, _ := r.Graph.Node(name)
		value, _ := r.Graph.Value(site)
		s.rows = append(s.rows, []cell{textCell(name), loadCell(r.Graph.Demand(site)), costCell(value)})
	}
	return s
}

func portsSheet(r *report.Report) sheet {
	s := sheet{name: "Ports", headers: []string{"switch", "port", "load", "capacity", "spare", "used"}}
	for _, port := range r.PortsBuilt() {
		row := []cell{textCell(port.Switch), textCell(port.Port), loadCell(port.Load)}
		if port.Capacity != network.Unlimited {
			row = append(row, loadCell(port.Capacity), loadCell(port.Capacity-port.Load))
			if port.Capacity > 0 {
				row = append(row, cell{number: float64(port.Load) / float64(port.Capacity), style: shareStyle})
			}
		}
		s.rows = append(s.rows, row)
	}
	return s
}

func materialsSheet(r *report.Report) sheet {
	s := sheet{name: "Materials", headers: []string{"item", "ends", "unit", "in the design"}}
	if r.Compared {
		s.headers = append(s.headers, "to build or order", "to abandon or recover")
	}
	var outlay network.Outlay
	if r.Outlay != nil {
		outlay, s.headers = *r.Outlay, append(s.headers, "spend", "given up")
	}
	add := func(item, ends, unit string, amounts ...cell) {
		row := append([]cell{textCell(item), textCell(ends), textCell(unit)}, amounts...)
		s.rows = append(s.rows, row[:min(len(row), len(s.headers))])
	}
	m := r.Materials
	add("Route", "", "km", kmCell(m.Route), kmCell(m.Built), kmCell(m.Abandoned))
	if r.OnStreets() {
		add("Trench in use", "", "km", kmCell(m.Trench), kmCell(m.Dug))
		add("Junction", "", "junctions", countCell(m.Junctions), countCell(m.JunctionsAdded), countCell(m.JunctionsRemoved))
	}
	for _, line := range m.Channels {
		add(line.Channel, line.End(), "channels", countCell(line.Count), countCell(line.Order), countCell(line.Recover))
		if r.OnStreets() {
			add(line.Channel, line.End(), "km", kmCell(line.Length), kmCell(line.OrderLength))
		}
	}
	_, currency, _ := r.Labels()
	currency = cmp.Or(currency, "cost")
	if m.Costs != nil {
		spend, givenUp := report.CostLines(outlay.Spend), report.CostLines(outlay.GivenUp)
		for i, line := range report.CostLines(*m.Costs) {
			if !line.Optional || line.Cost != 0 || givenUp[i].Cost != 0 {
				add(line.Label, "", currency, costCell(line.Cost), cell{}, cell{}, costCell(spend[i].Cost), costCell(givenUp[i].Cost))
			}
		}
	}
	add("Total cost", "", currency, costCell(r.Design.Cost()), cell{}, cell{}, costCell(outlay.Spend.Total()), costCell(outlay.GivenUp.Total()))
	return s
}
