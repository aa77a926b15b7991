package config

import (
	"math"
	"slices"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/crs"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// placeKind is what the site and switch blocks say about the network's
// coordinates. It decides for a table that could be read either way.
type placeKind int

const (
	unknownKind placeKind = iota
	onSphere
	onPlane
)

func (l *loader) kindOfPlaces() placeKind {
	for _, n := range l.declared {
		if n.place != nil && n.geographic {
			return onSphere
		} else if n.place != nil {
			return onPlane
		}
	}
	return unknownKind
}

// placeReader reads coordinates from two fields, from a column of WKT points,
// or from nowhere.
type placeReader struct {
	geographic bool
	system     *crs.System // nil for WGS 84, or for a plane with none
	x, y       *field
	broken     bool // an error has been reported
	points     bool // x and y both name the column of points
}

// axes gives the roles and ranges of the two coordinates.
func axes(geographic bool) (x, y table.Role, xRange, yRange quantity) {
	if geographic {
		return table.Lon, table.Lat, aLongitude, aLatitude
	}
	return table.X, table.Y, aMetres, aMetres
}

func (r *nodeReader) compilePlace(kind placeKind) {
	b, t, p := r.block, r.table, &r.place
	a := b.body.Attributes
	sphere, plane := a["lat"] != nil || a["lon"] != nil, a["x"] != nil || a["y"] != nil
	if sphere && plane {
		r.errorf(&b.DefRange, "Mixed coordinates", "Give either lat and lon, or x and y, not both.")
		return
	}
	explicit := sphere || plane
	if r.stated != nil && r.stated.Geographic() {
		kind = onSphere
	} else if r.stated != nil {
		kind = onPlane
	}
	if t != nil && !explicit {
		lat, lon, x, y := hasColumn(t, table.Lat), hasColumn(t, table.Lon), hasColumn(t, table.X), hasColumn(t, table.Y)
		if sphere, plane = lat && lon, x && y; !sphere && !plane {
			if r.compilePoints(kind) {
				r.chooseSystem(false)
				return
			}
			sphere, plane = lat || lon, x || y
		}
	}
	if !sphere && !plane {
		return
	}
	p.geographic = sphere && (!plane || kind != onPlane)
	x, y, xRange, yRange := axes(p.geographic)
	p.x, p.y = r.fieldOrColumn(b, x, xRange, t), r.fieldOrColumn(b, y, yRange, t)
	if p.x != nil && p.y != nil {
		r.chooseSystem(explicit)
		return
	}
	lacking := x
	if p.y == nil {
		lacking = y
	}
	if p.x, p.y = nil, nil; t == nil {
		r.missing(b, string(lacking))
		return
	}
	r.errorf(&b.DefRange, "No coordinate column", "%s has no column for %s.%s %s Otherwise name the column, as in %[2]s = row.column.",
		t.Title(), lacking, spell.Suggest(string(lacking), slices.Values(t.Columns)), t.Describe())
}

func hasColumn(t *table.Table, role table.Role) bool {
	column, ambiguous := t.Find(role)
	return column >= 0 || ambiguous != nil
}

func (r *nodeReader) compilePoints(kind placeKind) bool {
	column := r.table.PointColumn()
	if column < 0 {
		return false
	}
	if r.table.CRS() != "" {
		kind = unknownKind // the declared system decides, unless the points belie it
	}
	geographic := kind == onSphere || kind == unknownKind && r.table.PointsAreDegrees(column)
	x, y, xRange, yRange := axes(geographic)
	r.place = placeReader{
		geographic: geographic,
		x:          &field{loader: r.loader, name: string(x), quantity: xRange, table: r.table, column: column},
		y:          &field{loader: r.loader, name: string(y), quantity: yRange, table: r.table, column: column},
		points:     true,
	}
	return true
}

// read returns nil for no place, and after errors.
func (p *placeReader) read(row *table.Row) *network.Point {
	if p.points {
		return p.readPoint(row)
	}
	y, yResult := p.y.number(row)
	if p.y.isBlank(row) && p.x.isBlank(row) {
		return nil // one error is enough for a row with no position
	}
	x, xResult := p.x.number(row)
	if xResult == absent && yResult == absent {
		return nil
	}
	if xValid, yValid := p.x.required(row, xResult), p.y.required(row, yResult); !xValid || !yValid {
		return nil
	}
	return p.point(x, y)
}

func (p *placeReader) readPoint(row *table.Row) *network.Point {
	x, y, err := p.x.table.Point(row, p.x.column)
	if p.x.cellError(row, err) != present {
		return nil
	}
	if fault := p.y.quantity.fault(y); fault != "" {
		p.y.reject(row, fault)
		return nil
	}
	if fault := p.x.quantity.fault(x); fault != "" {
		p.x.reject(row, fault)
		return nil
	}
	return p.point(x, y)
}

// point brings longitudes counted from 0 to 360 into the usual range.
func (p *placeReader) point(x, y float64) *network.Point {
	if p.geographic && x > 180 {
		x = math.Round((x-360)*1e9) / 1e9
	}
	return &network.Point{X: x, Y: y}
}

// checkReachable reports the nodes that nothing gives a length to: once for a
// table, which then most likely has its coordinates under other headers. A site
// with a value may be out of reach, unless its whole table is.
func (l *loader) checkReachable() {
	if l.checkNamedStreets(); l.namedOnStreets || l.failed() && l.problem.OnStreets() {
		return // a route that is built may reach a node that the streets no longer name
	}
	reported, partlyMeasured := map[*block]bool{}, map[*block]bool{}
	for _, n := range l.declared {
		if n.measured {
			partlyMeasured[n.origin.block] = true
		}
	}
	for _, n := range l.declared {
		if n.measured || reported[n.origin.block] || n.value != nil && (n.origin.table == nil || partlyMeasured[n.origin.block]) {
			continue
		}
		reported[n.origin.block] = true
		fix := "Give it lat and lon, or x and y."
		if t := n.origin.table; t != nil {
			fix = "It comes from " + n.origin.String() + ". " + t.Describe() + " Otherwise name the columns of the coordinates, as in lat = row.north_deg and lon = row.east_deg."
		}
		l.errorf(n.origin.subject(), "No coordinates", "%s has no coordinates, and no distance or link block gives it a length. %s", spell.Quote(n.name), fix)
	}
}
