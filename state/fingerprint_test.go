package state

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestFingerprintIgnoresOrderAndSpelling(t *testing.T) {
	plain := func() *network.Problem {
		p := sampleProblem()
		p.RouteFactor, p.Sites[1].Place.X = 1, 0
		return p
	}
	shuffled := func() *network.Problem {
		p := plain()
		p.RouteFactor, p.Sites[1].Place.X = 0, math.Copysign(0, -1)
		slices.Reverse(p.Sites)
		slices.Reverse(p.Catalog.Channels)
		slices.Reverse(p.Switches[0].Ports)
		slices.Reverse(p.Distances)
		slices.Reverse(p.Distances[0].Between[:])
		slices.Reverse(p.Rules)
		slices.Reverse(p.Rules[0].Between[:])
		return p
	}
	p := shuffled()
	equal(t, "fingerprint", Fingerprint(p), Fingerprint(plain()))
	equal(t, "the problem afterwards", p, shuffled())
}

// A field that is added to the model fails here until it is hashed and stored.
func TestEveryFieldIsFingerprintedAndStored(t *testing.T) {
	p := sampleProblem()
	original, fields := Fingerprint(p), 0
	vary(t, reflect.ValueOf(p), "Problem", func(path string) {
		fields++
		if Fingerprint(p) == original {
			t.Errorf("%s is not in the fingerprint", path)
		}
		packed, err := packProblem(p)
		check(t, err)
		stored, err := unpackProblem(packed)
		check(t, err)
		equal(t, "stored with another "+path, stored, canonical(p))
	})
	if fields < 50 {
		t.Errorf("only %d fields were varied", fields)
	}
}

// vary changes each value within v in turn, calls visit, and changes it back.
func vary(t *testing.T, v reflect.Value, path string, visit func(path string)) {
	var changed any
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			vary(t, v.Elem(), path, visit)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			vary(t, value, path+"."+field.Name, visit)
		}
	case reflect.Slice, reflect.Array:
		if v.Len() == 0 {
			t.Errorf("%s is empty in the sample", path)
		}
		for i := range v.Len() {
			vary(t, v.Index(i), path, visit)
		}
	case reflect.String:
		changed = v.String() + "'"
	case reflect.Bool:
		changed = !v.Bool()
	case reflect.Float64:
		changed = math.Nextafter(v.Float(), 1000)
	default:
		changed = v.Int()%1e15 + 1
	}
	if changed != nil {
		original := reflect.ValueOf(v.Interface())
		v.Set(reflect.ValueOf(changed).Convert(v.Type()))
		visit(path)
		v.Set(original)
	}
}
