package config

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/crs"
)

// parseSystem is [crs.Parse], once for each text.
func (c *Config) parseSystem(text string) (*crs.System, error) {
	if system := c.systems[text]; system != nil {
		return system, nil
	}
	system, err := crs.Parse(text)
	if err == nil {
		if c.systems == nil {
			c.systems = map[string]*crs.System{}
		}
		c.systems[text] = system
	}
	return system, err
}

// statedSystem reads a crs attribute, which may be nil. The text is as written.
func (l *loader) statedSystem(attribute *hclsyntax.Attribute) (system *crs.System, text string, result outcome) {
	f := l.compile(attribute, aText, nil)
	if text, result = f.text(nil); result != present {
		return nil, "", result
	}
	system, err := l.parseSystem(text)
	if err != nil {
		return nil, "", f.reject(nil, "must be a coordinate system, but "+err.Error())
	}
	return system, text, present
}

// tableSystem is the system that a table is in by its file or its block, or nil
// if neither says. It is not valid after an error.
func (l *loader) tableSystem(t *table.Table, subject *hcl.Range) (system *crs.System, valid bool) {
	if t.CRS() == "" {
		return nil, true
	}
	system, err := l.parseSystem(t.CRS())
	if errors.Is(err, crs.ErrNotation) {
		system, err = crs.Unknown(t.CRS()), nil
	}
	if err != nil {
		l.errorf(subject, "Unreadable coordinate system", "The coordinate system of %s cannot be read, as %v. Save the file again, or give the system with %s.",
			t.Title(), err, crsSetting(subject == nil))
		return nil, false
	}
	if !system.Known() {
		if defined, err := l.parseSystem(t.CRSDefinition()); err == nil && (defined.Known() || system.Name() == "") {
			return defined, true
		}
	}
	return system, true
}

func crsSetting(flag bool) string {
	if flag {
		return "a flag such as -crs=EPSG:2154"
	}
	return `a line in its block such as crs = "EPSG:2154"`
}

// chooseSystem settles the system of the coordinates that compilePlace found, and
// with it whether they are degrees. A file's declaration is only about its geometry:
// other columns and expressions may have been converted already.
func (r *nodeReader) chooseSystem(explicit bool) {
	p, t := &r.place, r.table
	if !explicit && min(p.x.column, p.y.column) < 0 {
		return // which was reported
	}
	own := t != nil && t.IsGeometry(p.x.column) && t.IsGeometry(p.y.column)
	var declared *crs.System
	if own {
		declared, _ = r.tableSystem(t, &r.block.DefRange)
	}
	switch {
	case r.stated != nil:
		if p.geographic && !r.stated.Geographic() && !p.points && (explicit || r.placesCouldBeDegrees()) {
			r.errorf(attributes(r.block.body.Attributes).rangeOf("crs"), "Mixed coordinates",
				"%s is read as latitudes and longitudes, but %s has x and y. Remove crs, or name the columns that are in that system, as in x = row.east and y = row.north.", t.Title(), r.stated)
			return
		}
		p.system = r.stated
	case declared != nil && explicit:
		if declared.Geographic() == p.geographic {
			p.system = declared
		}
	case declared != nil:
		if degrees := r.placesCouldBeDegrees(); declared.Geographic() && !degrees && !p.geographic {
			r.warnf(&r.block.DefRange, "Coordinate system ignored", "%s declares %s, but its coordinates are too large for degrees, so they were read as x and y. Give their system with %s.",
				t.Title(), declared, crsSetting(false))
		} else if !declared.Geographic() && degrees && p.geographic {
			r.warnf(&r.block.DefRange, "Coordinate system ignored", "%s declares %s, but its coordinates look like degrees, so they were read as longitudes and latitudes. "+
				`To confirm that, add crs = "EPSG:4326" to its block.`, t.Title(), declared)
		} else {
			p.system = declared
		}
	case own && !explicit && r.frame.usual != nil:
		p.geographic = (p.geographic || p.points) && r.placesCouldBeDegrees()
	}
	if p.system == nil && !p.geographic {
		p.system = r.frame.usual
	}
	if p.system != nil {
		p.geographic = p.system.Geographic()
	}
	_, _, p.x.quantity, p.y.quantity = axes(p.geographic)
}

// placesCouldBeDegrees goes by most rows of the columns that the places are read from.
func (r *nodeReader) placesCouldBeDegrees() bool {
	p, t := &r.place, r.table
	if p.points {
		return t.PointsAreDegrees(p.x.column)
	}
	balance := 0
	for i := range t.Rows {
		x, _ := strconv.ParseFloat(strings.Replace(t.Rows[i].Cell(p.x.column), ",", ".", 1), 64)
		y, _ := strconv.ParseFloat(strings.Replace(t.Rows[i].Cell(p.y.column), ",", ".", 1), 64)
		if couldBeDegrees(x, y) {
			balance++
		} else {
			balance--
		}
	}
	return balance >= 0
}

// couldBeDegrees allows for a latitude and a longitude that are swapped.
func couldBeDegrees(x, y float64) bool { return math.Abs(x) <= 360 && math.Abs(y) <= 180 }
