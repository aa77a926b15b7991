package vary

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestEachChangesOneThingAtATime(t *testing.T) {
	type item struct{ F float64 }
	type whole struct {
		S string
		B [1]bool
		N *int
		L []*item
		E []int
	}
	variants, err := Each(func() *whole { return &whole{N: new(4), L: []*item{{1}, nil}} })
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, v := range variants {
		text, _ := json.Marshal(v.Value)
		got = append(got, fmt.Sprint(v.Field, " ", v.At, " ", strings.ReplaceAll(string(text), `"`, "")))
	}
	want := []string{
		"S S {S:',B:[false],N:4,L:[{F:1},null],E:null}",
		"B B[0] {S:,B:[true],N:4,L:[{F:1},null],E:null}",
		"N N {S:,B:[false],N:5,L:[{F:1},null],E:null}",
		"N N {S:,B:[false],N:null,L:[{F:1},null],E:null}",
		"L.F L[0].F {S:,B:[false],N:4,L:[{F:1.0000000000000002},null],E:null}",
		"L L[0] {S:,B:[false],N:4,L:[null,null],E:null}",
		"L L[1] {S:,B:[false],N:4,L:[{F:1},{F:0}],E:null}",
		"L L {S:,B:[false],N:4,L:[{F:1}],E:null}",
		"E E {S:,B:[false],N:4,L:[{F:1},null],E:[0]}",
	}
	if difference := cmp.Diff(want, got); difference != "" {
		t.Error(difference)
	}
}

func TestEachNamesWhatItCannotReach(t *testing.T) {
	type whole struct {
		Absent *struct{ Inner int }
		Map    map[string]int
		hidden int
	}
	_, err := Each(func() *whole { return &whole{hidden: 1} })
	if err == nil || !strings.Contains(err.Error(), "[Absent.Inner Map hidden]") {
		t.Errorf("got %v", err)
	}
}
