package config

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/crs"
	"github.com/spanform/spanform/internal/spell"
)

const unknownSystem = "Unsupported coordinate system"

// reportBare reports the first node of each block whose x and y cannot be related to the others' places.
func (l *loader) reportBare(bare *source, sources []*source) {
	other := sources[0].nodes[0]
	l.problem.Geographic = other.geographic
	has := "lat and lon"
	if !other.geographic {
		has = "x and y in " + sources[0].system.String() + ", which is one of several systems"
	}
	var reported *block
	for _, n := range bare.nodes {
		if n.origin.block == reported {
			continue
		}
		reported = n.origin.block
		hint := ""
		if t := n.origin.table; t != nil && aLatitude.fault(n.place.Y) == "" && aLongitude.fault(n.place.X) == "" {
			hint = " The x and y look like degrees. If they are, add lon = row.x and lat = row.y to the block that reads " + t.Title() + "."
		}
		l.errorf(n.origin.subject(), "Mixed coordinates", `%s (%s) has %s, but %s (%s) has x and y in no declared system. To mix them, give that system in the network block, as in crs = "EPSG:2154".%s`,
			spell.Quote(other.name), other.origin, has, spell.Quote(n.name), n.origin, hint)
	}
}

// checkSystem reports what stands against using one of the sources.
func (l *loader) checkSystem(s *source, all []*source) {
	n := s.example()
	subject, what := &n.origin.block.DefRange, spell.Quote(n.name)
	if n.origin.table != nil {
		what = n.origin.table.Title()
	}
	other := slices.IndexFunc(all, func(other *source) bool { return other != s })
	switch {
	case !s.system.Known() && other >= 0:
		l.errorf(subject, unknownSystem, "%s is in %s, which is not supported, so it cannot be mixed with %s (%s), which is in %s. %s",
			what, s.system, spell.Quote(all[other].nodes[0].name), all[other].nodes[0].origin, all[other].system, n.convertAdvice(s.system))
	case !s.system.Known():
		reading := "as metres on a plane. Lengths are right only if its units are metres on the ground"
		if s.system.Geographic() {
			reading = "as degrees of WGS 84. Maps may be some hundred metres off"
		}
		l.warnf(subject, unknownSystem, "%s is in %s, which is not supported, so it was read %s. %s", what, s.system, reading, n.convertAdvice(s.system))
	case !s.system.Anchored() && other >= 0:
		l.warnf(subject, "Datum not known", "%s is in %s, for which no shift to WGS 84 is known, so its places may be some hundred metres from where the others have them. "+
			"If you know the shift, give the system as WKT with a TOWGS84.", what, s.system)
	default:
		l.checkArea(s)
	}
}

// checkArea warns of a block whose places are mostly far from where their system
// is used. The margin is wide, as a country often uses one zone of UTM throughout.
func (l *loader) checkArea(s *source) {
	const margin, sampled = 12, 50 // degrees, and nodes of a block
	within := func(x, y float64) bool {
		lon, lat, ok := s.system.ToWGS84(x, y)
		return ok && s.system.Area().Contains(lon, lat, margin)
	}
	for rest := s.nodes; len(rest) > 0; {
		count := slices.IndexFunc(rest, func(n *node) bool { return n.origin.block != rest[0].origin.block })
		if count < 0 {
			count = len(rest)
		}
		sample := rest[:min(count, sampled)]
		rest = rest[count:]
		outside := slices.DeleteFunc(slices.Clone(sample), func(n *node) bool { return within(n.place.X, n.place.Y) })
		if 2*len(outside) <= len(sample) {
			continue
		}
		n, fix := outside[0], "Check the system, and the unit of the coordinates."
		if within(n.place.Y, n.place.X) {
			fix = "It would be there with x and y swapped: x is the easting, whatever the system calls it."
		}
		l.warnf(n.origin.subject(), "Place outside its system's area", "%s (%s) is at x %s, y %s, far from where %s is used. %s",
			spell.Quote(n.name), n.origin, numeral(n.place.X), numeral(n.place.Y), s.system, fix)
	}
}

// convertAdvice says how to bring the node's table, or else its place, from a system to WGS 84.
func (n *node) convertAdvice(from *crs.System) string {
	if t := n.origin.table; t != nil {
		return convertAdvice(t, from, t.CRS() == "" || n.origin.block.body.Attributes["crs"] != nil)
	}
	return fmt.Sprintf("Convert a file of such places with `ogr2ogr -s_srs %[1]s -t_srs EPSG:4326 NEW.gpkg FILE`, or this one with:\n\n  echo %s %s | gdaltransform -s_srs %[1]s -t_srs EPSG:4326",
		systemArgument(from), numeral(n.place.X), numeral(n.place.Y))
}

// convertAdvice names the system in the command if the file does not declare it itself.
func convertAdvice(t *table.Table, from *crs.System, stated bool) string {
	if !stated {
		from = nil
	}
	return "Convert it with GDAL, and read the new file instead:\n\n  " + ogr2ogr(t, from, crs.WGS84())
}

// ogr2ogr words the command that converts a table. From is nil to go by the file.
func ogr2ogr(t *table.Table, from, to *crs.System) string {
	words := []string{"ogr2ogr"}
	if from != nil {
		words = append(words, "-s_srs", systemArgument(from))
	}
	words = append(words, "-t_srs", systemArgument(to))
	x, _ := t.Find(table.X)
	y, _ := t.Find(table.Y)
	if !t.HasShapes() && x >= 0 && y >= 0 {
		words = append(words, "-oo", shellWord("X_POSSIBLE_NAMES="+t.Columns[x]), "-oo", shellWord("Y_POSSIBLE_NAMES="+t.Columns[y]))
	}
	converted := strings.TrimSuffix(t.Name, filepath.Ext(t.Name)) + "-converted.gpkg"
	return strings.Join(append(words, shellWord(converted), shellWord(t.Name)), " ")
}

// systemArgument is the system's code, or stands for a file with its definition.
func systemArgument(s *crs.System) string {
	if plainWord.MatchString(s.ID()) {
		return s.ID()
	}
	return "SYSTEM.prj"
}

var plainWord = regexp.MustCompile(`^[\pL\d_./][\pL\d_./:=+-]*$`)

func shellWord(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
