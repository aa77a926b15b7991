package export_test

import (
	"archive/zip"
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/planner/network"
)

func TestCSV(t *testing.T) {
	r := growthPlan(t, withoutPlaces())
	equal(t, "file", read(t, exported(t, r, ".csv")), "\uFEFF"+`from,to,port,km,load,channels,cost,spend
Amqui,Matane,,1,40,1×OC-3,9500,9500
Cap-Chat,Mont-Joli,,1,280,1×OC-12,15650,15650
Matane,Mont-Joli,,1,70,1×OC-3,9500,0
Mont-Joli,Rimouski,p,1,370,1×OC-12,650,350
`)
	unknownLoads := report.Of(report.Subject{Design: r.Design})
	contains(t, read(t, exported(t, unknownLoads, ".csv")), "channels,cost\n", "Amqui,Matane,,1,,1×OC-3,9500\n")
}

func TestCSVHoldsNoFormulas(t *testing.T) {
	rows, err := csv.NewReader(strings.NewReader(read(t, exported(t, awkwardPlan(t), ".csv")))).ReadAll()
	check(t, err)
	var names []string
	for _, row := range rows[1:] {
		names = append(names, strings.TrimPrefix(row[0], "'"))
		for _, cell := range row {
			if strings.IndexAny(cell, "=+-@") == 0 {
				t.Errorf("%q is a formula", cell)
			}
		}
	}
	equal(t, "names", names, slices.Sorted(slices.Values(awkwardNames[1:])))
}

func workbook(t *testing.T, r *report.Report) *excelize.File {
	t.Helper()
	book, err := excelize.OpenFile(exported(t, r, ".xlsx"))
	check(t, err)
	t.Cleanup(func() { book.Close() })
	return book
}

// sheetText gives each row's stored values, joined by bars.
func sheetText(t *testing.T, book *excelize.File, sheet string) []string {
	t.Helper()
	rows, err := book.GetRows(sheet, excelize.Options{RawCellValue: true})
	check(t, err)
	var lines []string
	for _, row := range rows {
		lines = append(lines, strings.Join(row, "|"))
	}
	return lines
}

func TestWorkbook(t *testing.T) {
	book := workbook(t, growthPlan(t, withoutPlaces()))
	equal(t, "sheets", book.GetSheetList(), []string{"Changes", "Links", "Ports", "Materials", "Spend"})
	equal(t, "opening sheet", book.GetSheetName(book.GetActiveSheetIndex()), "Spend")
	equal(t, "Spend", sheetText(t, book, "Spend"), []string{
		"action|between|and|spend|km to dig|to order|to recover|km to abandon|given up",
		"change|Mont-Joli|Rimouski|350|0|1×OC-12|1×OC-3|0|200",
		"add|Cap-Chat|Mont-Joli|15650|1|1×OC-12||0|0",
		"remove|Sayabec|Mont-Joli|0|0||1×OC-3|1|0", // a site that is gone has no price
		"remove|Amqui|Sayabec|0|0||1×OC-3|1|0",
		"add|Amqui|Matane|9500|1|1×OC-3||0|0",
		"total|||25500|2|2×OC-12 + 1×OC-3|3×OC-3|2|200",
	})
	equal(t, "Changes", sheetText(t, book, "Changes"), []string{
		"action|between|and|cost change|port|km|load|channels|cost|port before|km before|load before|channels before|cost before",
		"change|Mont-Joli|Rimouski|150|p|1|370|1×OC-12|650|p|1|100|1×OC-3|500",
		"add|Cap-Chat|Mont-Joli|15650||1|280|1×OC-12|15650",
		"remove|Sayabec|Mont-Joli|-9500|||||||1|50|1×OC-3|9500",
		"remove|Amqui|Sayabec|-9500|||||||1|40|1×OC-3|9500",
		"add|Amqui|Matane|9500||1|40|1×OC-3|9500",
	})
	equal(t, "Links", sheetText(t, book, "Links")[4], "Mont-Joli|Rimouski|p|1|370|1×OC-12|650|350")
	equal(t, "Ports", sheetText(t, book, "Ports"), []string{"switch|port|load|capacity|spare|used", "Rimouski|p|370|400|30|0.925"})
	contains(t, strings.Join(sheetText(t, book, "Materials"), "\n"),
		"Route||km|4|2|2", "OC-3|site to site|channels|2|1|2", "Trench||CAD|1200|||600|0", "Total cost||CAD|35300|||25500|200")

	for _, sheet := range book.GetSheetList() {
		panes, err := book.GetPanes(sheet)
		check(t, err)
		equal(t, sheet+" has a frozen header", panes.Freeze && panes.YSplit == 1, true)
	}
	kind, err := book.GetCellType("Links", "G2")
	check(t, err)
	equal(t, "type of a cost", kind, excelize.CellTypeUnset) // which is a number
}

func TestWorkbookListsColumnsInOrder(t *testing.T) {
	archive, err := zip.OpenReader(exported(t, growthPlan(t), ".xlsx"))
	check(t, err)
	defer archive.Close()
	text, err := fs.ReadFile(archive, "xl/worksheets/sheet2.xml")
	check(t, err)
	var sheet struct {
		Columns []struct {
			Number int `xml:"min,attr"`
		} `xml:"cols>col"`
	}
	check(t, xml.Unmarshal(text, &sheet))
	equal(t, "columns", fmt.Sprint(sheet.Columns), "[{1} {2} {3} {4} {5} {6} {7} {8}]")
}

func TestWorkbookNamesStayText(t *testing.T) {
	book := workbook(t, awkwardPlan(t))
	for i, name := range slices.Sorted(slices.Values(awkwardNames[1:])) {
		cell := "A" + strconv.Itoa(i+2)
		value, err := book.GetCellValue("Links", cell)
		check(t, err)
		kind, err := book.GetCellType("Links", cell)
		check(t, err)
		equal(t, cell, value, name)
		equal(t, "type of "+cell, kind, excelize.CellTypeInlineString)
	}
}

func TestTablesOfOddReports(t *testing.T) {
	for name, r := range oddReports(t) {
		equal(t, name+": rows of xlsx", len(sheetText(t, workbook(t, r), "Links")), 1+len(r.Design.Links))
		equal(t, name+": rows of CSV", strings.Count(read(t, exported(t, r, ".csv")), "\n"), 1+len(r.Design.Links))
	}
}

func TestTablesHoldDrawnRoutes(t *testing.T) {
	r := growthPlan(t, withoutPlaces())
	r.Design.Links[0].Route = &network.Route{Points: []network.Point{{X: -67.43, Y: 48.46}, {X: 1e-7, Y: 5e6}}}
	r.Design.Links[1].Route = &network.Route{Points: make([]network.Point, 7000)}
	const line = "LINESTRING (-67.43 48.46, 0.0000001 5000000)"
	contains(t, read(t, exported(t, r, ".csv")), "cost,spend,drawn_route,wkt\n", `9500,9500,true,"`+line+"\"\n", "0 0, 0 0)\"\n", "9500,0,,\n")
	equal(t, "Links", sheetText(t, workbook(t, r), "Links")[1:3], []string{
		"Amqui|Matane||1|40|1×OC-3|9500|9500|true|" + line,
		"Cap-Chat|Mont-Joli||1|280|1×OC-12|15650|15650|true", // too long for a cell
	})
}
