package crs

import (
	"embed"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

//go:generate go run ./generate
//go:embed epsg/*.tsv
var embedded embed.FS

// Registry holds systems by their EPSG codes. Its tables are described in epsg/README.md.
type Registry struct {
	systems, compounds, others, datums, shifts table
}

// EPSG is the registry that is built in.
var EPSG = sync.OnceValue(func() *Registry { return NewRegistry(embedded) })

// NewRegistry reads the tables in the folder epsg. It trusts them to be as the generator writes them.
func NewRegistry(files fs.FS) *Registry {
	read := func(name string) table {
		text, _ := fs.ReadFile(files, "epsg/"+name+".tsv") // a missing table is empty
		_, rows, _ := strings.Cut(string(text), "\n")
		return slices.Collect(strings.Lines(rows))
	}
	return &Registry{read("systems"), read("compounds"), read("others"), read("datums"), read("shifts")}
}

// table holds lines of cells between tabs, the first of which is a code.
type table []string

// row hands out the cells of a line in turn.
type row struct{ rest string }

func (r *row) text() (cell string) {
	cell, r.rest, _ = strings.Cut(r.rest, "\t")
	return strings.TrimRight(cell, "\r\n")
}

func (r *row) number() float64 {
	number, _ := strconv.ParseFloat(r.text(), 64)
	return number
}

func (r *row) code() int { return int(r.number()) }

func (r *row) area() Area { return Area{r.number(), r.number(), r.number(), r.number()} }

// find returns the rows with a code, from their second cell on.
func (t table) find(code int) (rows []*row) {
	prefix := strconv.Itoa(code) + "\t"
	for _, line := range t {
		if rest, found := strings.CutPrefix(line, prefix); found {
			rows = append(rows, &row{rest})
		}
	}
	return rows
}

// Codes lists the systems that can be converted, apart from compounds of them with a height.
func (r *Registry) Codes() []int {
	codes := make([]int, len(r.systems))
	for i, line := range r.systems {
		codes[i] = (&row{line}).code()
	}
	return codes
}

// System returns the system with a code, known or not. For a compound it is the horizontal part.
func (r *Registry) System(code int) *System {
	if rows := r.compounds.find(code); rows != nil {
		code = rows[0].code()
	}
	s := &System{code: code}
	if rows := r.systems.find(code); rows != nil {
		cells := rows[0]
		s.datum, s.grid, s.area, s.name = r.datum(cells.code()), cells.grid(), cells.area(), cells.text()
		return s.prepare()
	}
	if rows := r.others.find(code); rows != nil {
		s.angular, s.name = method(rows[0].text()) == geographic, rows[0].text()
	}
	return s
}

func (r *row) grid() grid {
	return grid{
		method: method(r.text()), unit: r.number(), lat: r.number(), lon: r.number(), scale: r.number(),
		parallels: [2]float64{r.number(), r.number()}, easting: r.number(), northing: r.number(),
	}
}

// datum returns the zero datum for an unknown code.
func (r *Registry) datum(code int) datum {
	rows := r.datums.find(code)
	if rows == nil {
		return datum{}
	}
	d := datum{code: code, ellipsoid: ellipsoidOf(rows[0].number(), rows[0].number()), meridian: rows[0].number()}
	for _, cells := range r.shifts.find(code) {
		d.shifts = append(d.shifts, shift{
			accuracy: cells.number(), offshore: cells.number() == 1, area: cells.area(),
			helmert: helmert{
				vector{cells.number(), cells.number(), cells.number()},
				[3]float64{cells.number(), cells.number(), cells.number()}, cells.number(),
			},
		})
	}
	return d
}

// datumNamed finds the datum of a name that has the ellipsoid of like, and if
// possible its prime meridian. It returns the zero datum if there is none.
func (r *Registry) datumNamed(name string, like datum) (found datum) {
	key := "|" + FoldName(name) + "|"
	for _, line := range r.datums {
		if !strings.Contains(line, key) {
			continue
		}
		switch d := r.datum((&row{line}).code()); {
		case !d.ellipsoid.near(like.ellipsoid):
		case d.sameMeridian(like):
			return d
		case found.code == 0:
			found = d
		}
	}
	return found
}

// identify returns the first system with a datum and a grid, or nil.
func (r *Registry) identify(d datum, g grid) *System {
	for _, line := range r.systems {
		cells := &row{line}
		if code := cells.code(); cells.code() == d.code && cells.grid().near(g) {
			if s := r.System(code); s.datum.same(d) {
				return s
			}
		}
	}
	return nil
}

// FoldName reduces the ways to spell a name in WKT to one: its letters and digits
// in lower case, without the prefixes that ESRI gives datums and geographic systems.
func FoldName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, strings.TrimPrefix(strings.TrimPrefix(name, "D_"), "GCS_"))
}
