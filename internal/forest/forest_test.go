package forest

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestOrderOfAForest(t *testing.T) {
	f := New([]int{4, None, 4, 0, None, 6, 5, 6})
	if got, want := f.TopDown(), []int{1, 4, 0, 3, 2}; !slices.Equal(got, want) {
		t.Errorf("top down is %v, want %v", got, want)
	}
	if got := f.Children(4); !slices.Equal(got, []int{0, 2}) {
		t.Errorf("the children of 4 are %v", got)
	}
}

// wayUp lists node and its ancestors, or nothing if they go round.
func wayUp(parents []int, node int) (way []int) {
	for ; node != None; node = parents[node] {
		if way = append(way, node); len(way) > len(parents) {
			return nil
		}
	}
	return way
}

func TestAgainstWalkingUp(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		count := 1 + random.IntN(10)
		parents, loads, want := make([]int, count), make([]int, count), make([]int, count)
		for node := range parents {
			parents[node] = max(None, random.IntN(count+2)-2)
		}
		f := New(parents)
		for node := range parents {
			way, root := wayUp(parents, node), None
			for _, root = range way {
				loads[node], want[root] = 1<<node, want[root]+1<<node
			}
			if f.Root(node) != root {
				t.Fatalf("%v: the root of %d is %d, want %d", parents, node, f.Root(node), root)
			}
			for other := range parents {
				if above := slices.Contains(way, other); f.Holds(other, node) != above || slices.Contains(f.Subtree(other), node) != above {
					t.Fatalf("%v: wrong about whether %d is behind %d", parents, node, other)
				}
			}
		}
		if Accumulate(f, loads); !slices.Equal(loads, want) {
			t.Fatalf("%v: loads %v, want %v", parents, loads, want)
		}
	}
}

func TestOrient(t *testing.T) {
	edges := [][2]int{{2, 3}, {2, 0}, {3, 2}, {4, 4}, {1, 4}, {5, 6}, {0, 1}, {7, 3}}
	want := []int{3, 2, SecondWay, SecondWay, 4, Adrift, SecondWay, 7}
	if got := Orient(8, edges, 0, 1); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
