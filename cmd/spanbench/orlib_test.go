package main

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

// One matrix in both layouts.
const (
	fixedMatrix  = "   2   5\r\n1000   3\r\n  40\r\n   31000  50\r\n  40  501000\r\n"
	spacedMatrix = " 3 \n 1000 3 40 3 \n 1000 50 40 50 1000 \n"
)

func TestParseMatrix(t *testing.T) {
	want := [][]int{{1000, 3, 40}, {3, 1000, 50}, {40, 50, 1000}}
	for _, text := range []string{fixedMatrix, spacedMatrix} {
		if got, err := parseMatrix(text); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"":              "line 1: expected",
		"99999\n":       "expected from 2 to 2000",
		"2\n0 1\n1":     "need 4 costs, but there are 3",
		"2\n0 1\n1 x":   `line 3: "x"`,
		"2\n0 -1\n-1 0": `line 2: "-1"`,
		"2\n0 1\n2 0":   "1 one way and 2 the other",
	} {
		if _, err := parseMatrix(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

func FuzzParseMatrix(f *testing.F) {
	f.Add(fixedMatrix)
	f.Add(spacedMatrix)
	f.Fuzz(func(t *testing.T, text string) {
		if costs, err := parseMatrix(text); err == nil {
			if _, err := network.NewGraph(spanningTreeProblem(costs, nil, 5)); err != nil {
				t.Errorf("the matrix was accepted, but: %v", err)
			}
		}
	})
}

func TestORLibrarySuite(t *testing.T) {
	directory := t.TempDir()
	for name, text := range map[string]string{"tc2-1.dat": fixedMatrix, "cm3r1.dat": spacedMatrix, "priz3r.dat": "150 100", "notes.txt": "x"} {
		if err := os.WriteFile(filepath.Join(directory, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	// A chain costs 43, and a star 90. Only the capacity of 200 forces the star.
	for name, cost := range map[string]string{"tc2-1-q5": "43", "cm3r1-q200": "90", "cm3r1-q400": "43"} {
		expectLine(t, output(t, "-orlib", directory, "-case", name, "-method", "tabu"), `tabu +`+cost+` +0\.00%`)
	}
}
