package crs

import (
	"cmp"
	"math"
	"slices"
)

// datum ties longitudes and latitudes to the Earth.
type datum struct {
	code      int // EPSG's, or zero
	ellipsoid ellipsoid
	meridian  float64 // the prime meridian, in degrees east of Greenwich
	shifts    []shift
}

func (d datum) same(other datum) bool {
	return d.code == other.code && d.ellipsoid.near(other.ellipsoid) && d.sameMeridian(other) &&
		(d.code != 0 || slices.Equal(d.shifts, other.shifts))
}

func (d datum) sameMeridian(other datum) bool { return math.Abs(d.meridian-other.meridian) < 1e-6 }

// shift leads from a datum to WGS 84 in some area.
type shift struct {
	helmert
	area     Area
	accuracy float64 // in metres
	offshore bool
}

// helmert is a similarity of space with small rotations, in the position vector convention.
type helmert struct {
	translation vector
	rotation    [3]float64 // in seconds of arc
	ppm         float64    // the change of scale
}

// apply moves a place from one ellipsoid to another: forwards if sign is 1, and back if it is -1.
func (h helmert) apply(sign float64, from, to ellipsoid, lon, lat float64) (float64, float64) {
	v := from.geocentric(radians(lon), radians(lat))
	var moved vector
	for i := range moved {
		j, k := (i+1)%3, (i+2)%3
		turn := radians((float64(h.rotation[j]*v[k]) - float64(h.rotation[k]*v[j])) / 3600)
		moved[i] = v[i] + float64(sign*(h.translation[i]+turn+h.ppm*v[i]/1e6))
	}
	lon, lat = to.geographic(moved)
	return lon / degree, lat / degree
}

// Area is a range of longitudes and latitudes. West is above East if it crosses the 180th meridian.
type Area struct{ West, South, East, North float64 }

var world = Area{-180, -90, 180, 90}

// Width is in degrees of longitude.
func (a Area) Width() float64 {
	if a.East < a.West {
		return a.East - a.West + 360
	}
	return a.East - a.West
}

// At is the place at a share of the way east, and of the way north.
func (a Area) At(east, north float64) (lon, lat float64) {
	return wrap(a.West + float64(east*a.Width())), a.South + float64(north*(a.North-a.South))
}

// Contains says whether a place is in the area, or within a margin of so many degrees.
func (a Area) Contains(lon, lat, margin float64) bool {
	return lat >= a.South-margin && lat <= a.North+margin && math.Mod(lon-a.West+margin+720, 360) <= a.Width()+margin+margin
}

// overlap is in proportion to the surface that two areas share.
func (a Area) overlap(b Area) float64 {
	width := 0.0
	for _, turn := range []float64{-360, 0, 360} {
		width += max(0, min(a.West+a.Width(), b.West+b.Width()+turn)-max(a.West, b.West+turn))
	}
	north, _ := sinCos(radians(min(a.North, b.North)))
	south, _ := sinCos(radians(max(a.South, b.South)))
	return float64(width * max(0, north-south))
}

// wrap brings a longitude into the range from -180 to 180.
func wrap(lon float64) float64 { return math.Remainder(lon, 360) }

// shifter chooses among a datum's shifts place by place, by the rules of PROJ
// 9.1, so that a place lands where GDAL puts it.
type shifter struct {
	shifts []shift // those that cover most of the system's area first
	// boxes holds, for each shift, the bounds of its area in the system's coordinates.
	boxes []box
	// elsewhere is for a place that no shift is meant for. It is nil, for no shift
	// at all, unless one of them covers the whole of the system's area.
	elsewhere *shift
}

type box struct{ minX, minY, maxX, maxY float64 }

func (b box) contains(x, y float64) bool {
	return x >= b.minX && x <= b.maxX && y >= b.minY && y <= b.maxY
}

func (b box) within(c box) bool {
	return b.minX > c.minX && b.maxX < c.maxX && b.minY > c.minY && b.maxY < c.maxY
}

func newShifter(s *System) shifter {
	var c shifter
	for _, candidate := range s.datum.shifts {
		if candidate.area.overlap(s.area) > 0 {
			c.shifts = append(c.shifts, candidate)
		}
	}
	slices.SortStableFunc(c.shifts, func(a, b shift) int { return cmp.Compare(b.area.overlap(s.area), a.area.overlap(s.area)) })
	if len(c.shifts) > 0 && c.shifts[0].area.overlap(s.area) >= s.area.overlap(s.area)*(1-1e-12) {
		c.elsewhere = &c.shifts[0]
	}
	for _, candidate := range c.shifts {
		c.boxes = append(c.boxes, s.bounds(candidate.area))
	}
	return c
}

// bounds is the box around an area's outline in the system's coordinates.
func (s *System) bounds(a Area) box {
	const steps = 20
	far := math.Inf(1)
	if a == world {
		return box{-far, -far, far, far}
	}
	b := box{far, far, -far, -far}
	for step := range steps + 1 {
		share := float64(step) / steps
		for _, edge := range [][2]float64{{share, 0}, {share, 1}, {0, share}, {1, share}} {
			if x, y := s.project(a.At(edge[0], edge[1])); finite(x, y) {
				b = box{min(b.minX, x), min(b.minY, y), max(b.maxX, x), max(b.maxY, y)}
			}
		}
	}
	return b
}

// choose returns the most accurate of the shifts that apply, or nil for none. Of
// two that are as accurate, it takes the one whose area lies within the other's.
func (c *shifter) choose(applies func(i int) bool) *shift {
	best := -1
	for i := range c.shifts {
		if (best < 0 || c.better(i, best)) && applies(i) {
			best = i
		}
	}
	if best < 0 {
		return c.elsewhere
	}
	return &c.shifts[best]
}

func (c *shifter) better(i, j int) bool {
	a, b := &c.shifts[i], &c.shifts[j]
	return !a.offshore && (a.accuracy < b.accuracy || a.accuracy == b.accuracy && c.boxes[i].within(c.boxes[j]))
}
