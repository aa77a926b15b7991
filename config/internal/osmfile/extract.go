// Package osmfile reads OpenStreetMap extracts, as XML or PBF, into tagged
// points, lines and areas.
package osmfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"github.com/spanform/spanform/config/internal/record"
	"github.com/spanform/spanform/config/internal/shape"
)

// The limits on one extract.
const (
	maxNodes      = 10_000_000
	maxWays       = 2_000_000
	maxReferences = 12_000_000
	maxObjects    = 2_000_000
	maxTags       = 5_000_000
)

// Unsupported is the error for a sound file of a sort that is not read. It says what the file is.
type Unsupported string

func (u Unsupported) Error() string { return string(u) }

// Extract is the content of a file.
type Extract struct {
	// Objects holds the nodes, ways and multipolygons that have tags, once each,
	// in the order of the file.
	Objects []Object

	nodes []node // by id, once read
	ways  []way  // likewise

	references, tags int // counts
	traced           int // references followed by Trace
}

// Object is a node, a way or a relation.
type Object struct {
	Type   osm.Type
	ID     int64
	Tags   osm.Tags
	Offset int // in XML

	place    position
	placed   bool    // a node, or has the centre that Overpass can give
	children []int64 // a way's nodes, or a relation's ways
}

// position counts ten-millionths of a degree, as OpenStreetMap does.
type position struct{ lon, lat int32 }

const perDegree = 1e7

func (p position) point() orb.Point {
	return orb.Point{float64(p.lon) / perDegree, float64(p.lat) / perDegree}
}

type node struct {
	id int64
	position
}

type way struct {
	id    int64
	nodes []int64
}

// Name is such as "way/42". It is unique, and lasts while the object is edited.
func (o *Object) Name() string { return string(o.Type) + "/" + strconv.FormatInt(o.ID, 10) }

// IsBuilding says whether the tags are a building's.
func (o *Object) IsBuilding() bool { return cmp.Or(o.Tags.Find("building"), "no") != "no" }

// Kind tells an area from a line that closes by its tags. A building is an area
// even if its outline was left open.
func (o *Object) Kind() shape.Kind {
	switch last := len(o.children) - 1; {
	case o.placed:
		return shape.Point
	case o.Type == osm.TypeRelation, o.IsBuilding():
		return shape.Area
	case last >= 3 && o.children[0] == o.children[last] && (&osm.Way{Nodes: anyRing, Tags: o.Tags}).Polygon():
		return shape.Area
	}
	return shape.Line
}

var anyRing = make(osm.WayNodes, 4)

// withRoom doubles a full list, up to one more than its limit. Left to append, which
// adds a quarter, a long list leaves four times its size behind as garbage.
func withRoom[T any](list []T, limit int) []T {
	if len(list) < cap(list) {
		return list
	}
	return append(make([]T, 0, min(2*len(list), limit)+1), list...)
}

func (e *Extract) addNode(id int64, p position) error {
	e.nodes = append(withRoom(e.nodes, maxNodes), node{id, p})
	return record.Check(len(e.nodes), maxNodes, "nodes")
}

func (e *Extract) addChild(o *Object, id int64) error {
	e.references++
	o.children = append(o.children, id)
	return record.Check(e.references, maxReferences, "references to nodes and ways")
}

func (e *Extract) addTag(o *Object, key, value string) error {
	if key == "created_by" { // old editors put it on every node
		return nil
	}
	e.tags++
	o.Tags = append(o.Tags, osm.Tag{Key: key, Value: value})
	return record.Check(e.tags, maxTags, "tags")
}

// add records an object once its tags and children are known.
func (e *Extract) add(o *Object) (err error) {
	switch {
	case o.Type == osm.TypeNode:
		err = e.addNode(o.ID, o.place)
	case o.Type == osm.TypeWay:
		e.ways = append(withRoom(e.ways, maxWays), way{o.ID, o.children})
		err = record.Check(len(e.ways), maxWays, "ways")
	case o.Tags.Find("type") != "multipolygon":
		return nil
	}
	if len(o.Tags) > 0 {
		e.Objects = append(withRoom(e.Objects, maxObjects), *o)
	}
	return cmp.Or(err, record.Check(len(e.Objects), maxObjects, "objects with tags"))
}

// index sorts what is looked up, and drops the repeats that merged extracts have.
func (e *Extract) index() {
	slices.SortFunc(e.nodes, func(a, b node) int { return cmp.Compare(a.id, b.id) })
	slices.SortStableFunc(e.ways, func(a, b way) int { return cmp.Compare(a.id, b.id) })
	seen := map[osm.Type]map[int64]bool{osm.TypeNode: {}, osm.TypeWay: {}, osm.TypeRelation: {}}
	e.Objects = slices.DeleteFunc(e.Objects, func(o Object) bool {
		repeated := seen[o.Type][o.ID]
		seen[o.Type][o.ID] = true
		return repeated
	})
}

// Trace gives an object's shape, as the given kind, and says whether the extract
// holds all of it. If not, a line has the stretches that are there, and an area nothing.
func (e *Extract) Trace(o *Object, kind shape.Kind) (s shape.Shape, whole bool, err error) {
	switch {
	case o.placed:
		return shape.Shape{Points: []orb.Point{o.place.point()}}, true, nil
	case kind == shape.Line:
		s.Lines, whole = e.stretches(o.children)
		return s, whole, nil
	case o.Type == osm.TypeWay:
		ring := o.children
		if last := len(ring) - 1; last == 0 || last > 0 && ring[0] != ring[last] {
			ring = append(slices.Clip(ring), ring[0])
		}
		s.Borders, whole = e.stretches(ring)
	default:
		s.Borders, whole, err = e.borders(o.children)
	}
	if !whole {
		return shape.Shape{}, false, err
	}
	return s, true, nil
}

// stretches gives the runs of a way whose nodes are in the extract.
func (e *Extract) stretches(ids []int64) (lines []orb.LineString, whole bool) {
	whole = len(ids) > 1
	run := make(orb.LineString, 0, len(ids))
	endRun := func() {
		if len(run) > 1 {
			lines = append(lines, slices.Clip(run))
		}
		run = run[len(run):]
	}
	for _, id := range ids {
		if at, found := slices.BinarySearchFunc(e.nodes, id, func(n node, id int64) int { return cmp.Compare(n.id, id) }); found {
			run = append(run, e.nodes[at].point())
		} else {
			whole = false
			endRun()
		}
	}
	endRun()
	return lines, whole
}

// borders gives the ways of a multipolygon, which are whole if they close.
func (e *Extract) borders(ids []int64) (lines []orb.LineString, whole bool, err error) {
	looseEnds := map[int64]bool{}
	for _, id := range slices.Compact(slices.Sorted(slices.Values(ids))) {
		at, found := slices.BinarySearchFunc(e.ways, id, func(w way, id int64) int { return cmp.Compare(w.id, id) })
		if !found {
			return nil, false, nil
		}
		nodes := e.ways[at].nodes
		e.traced += len(nodes)
		if err := record.Check(e.traced, maxReferences, "points in its multipolygons"); err != nil {
			return nil, false, err
		}
		line, whole := e.stretches(nodes)
		if !whole {
			return nil, false, nil
		}
		lines = append(lines, line...)
		for _, end := range []int64{nodes[0], nodes[len(nodes)-1]} {
			if looseEnds[end] = !looseEnds[end]; !looseEnds[end] {
				delete(looseEnds, end)
			}
		}
	}
	return lines, len(lines) > 0 && len(looseEnds) == 0, nil
}

func offTheEarth(id int64) error {
	return fmt.Errorf("node %d has no latitude and longitude within their ranges", id)
}
