package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// OR-Library's capmst files hold a matrix of link costs whose last node is the
// root. In the tc and te files every demand is one. The cm files take their
// demands from the priz file of their size.
var instanceName = regexp.MustCompile(`^(?:t[ce]\d+-\d+|cm(\d+r)\d+)\.dat$`)

// The largest files that are read. The published ones have 200 nodes and costs below 10,000.
const (
	maxMatrixNodes = 2000
	maxMatrixValue = 1_000_000
)

func runORLibrary(ctx context.Context, b *bench) error {
	if b.orlib == "" {
		return errors.New("the orlib suite needs -orlib, a directory that holds OR-Library's capmst files")
	}
	cases, err := readORLibrary(b.orlib)
	if err != nil {
		return err
	}
	return b.compare(ctx, cases)
}

func readORLibrary(directory string) ([]benchCase, error) {
	entries, err := os.ReadDir(directory)
	if err != nil {
		return nil, err
	}
	var cases []benchCase
	for _, entry := range entries {
		match := instanceName.FindStringSubmatch(entry.Name())
		if match == nil {
			continue
		}
		found, err := readInstance(directory, entry.Name(), match[1])
		if err != nil {
			return nil, err
		}
		cases = append(cases, found...)
	}
	if len(cases) == 0 {
		return nil, fmt.Errorf("%s holds no capmst file, such as tc80-1.dat or cm50r1.dat", directory)
	}
	return cases, nil
}

// readInstance gives a case for each of a file's usual capacities. The demand
// set is empty for demands of one.
func readInstance(directory, file, demandSet string) ([]benchCase, error) {
	costs, err := parseFile(filepath.Join(directory, file), parseMatrix)
	if err != nil {
		return nil, err
	}
	capacities := []int{5, 10, 20}
	var demands []int
	if demandSet != "" {
		capacities = []int{200, 400, 800}
		name := filepath.Join(directory, "priz"+demandSet+".dat")
		if demands, err = parseFile(name, func(text string) ([]int, error) { return parseValues(text, 1, strings.Fields) }); err != nil {
			return nil, err
		}
		if len(demands) != len(costs)-1 {
			return nil, fmt.Errorf("%s has %d demands, but %s has %d sites", name, len(demands), file, len(costs)-1)
		}
	}
	var cases []benchCase
	stem := strings.TrimSuffix(file, ".dat")
	for i, capacity := range capacities {
		cases = append(cases, benchCase{
			name:      fmt.Sprintf("%s-q%d", stem, capacity),
			build:     func() *network.Problem { return spanningTreeProblem(costs, demands, capacity) },
			published: network.Cost(100 * publishedCosts[stem][i]),
		})
	}
	return cases, nil
}

func parseFile[T any](name string, parse func(string) (T, error)) (parsed T, err error) {
	text, err := os.ReadFile(name)
	if err != nil {
		return parsed, err
	}
	if parsed, err = parse(string(text)); err != nil {
		return parsed, fmt.Errorf("%s: %w", name, err)
	}
	return parsed, nil
}

// parseMatrix reads either layout. A header of two numbers counts the nodes but
// for the root, and then fields are four characters wide and may touch. A header
// of one counts them all, and fields have spaces between them.
func parseMatrix(text string) ([][]int, error) {
	first, body, _ := strings.Cut(text, "\n")
	header, err := parseValues(first, 1, strings.Fields)
	if err != nil || len(header) == 0 || len(header) > 2 {
		return nil, errors.New("line 1: expected the number of nodes, and perhaps a capacity")
	}
	size, split := header[0], strings.Fields
	if len(header) == 2 {
		size, split = size+1, fixedFields
	}
	if size < 2 || size > maxMatrixNodes {
		return nil, fmt.Errorf("line 1: %d nodes; expected from 2 to %d", size, maxMatrixNodes)
	}
	values, err := parseValues(body, 2, split)
	if err != nil {
		return nil, err
	}
	if len(values) != size*size {
		return nil, fmt.Errorf("%d nodes need %d costs, but there are %d", size, size*size, len(values))
	}
	costs := make([][]int, size)
	for i := range costs {
		costs[i] = values[i*size:][:size]
		for j := range i {
			if costs[i][j] != costs[j][i] {
				return nil, fmt.Errorf("the cost between nodes %d and %d is %d one way and %d the other", j+1, i+1, costs[j][i], costs[i][j])
			}
		}
	}
	return costs, nil
}

// parseValues reads whole numbers from text that starts at the given line of its file.
func parseValues(text string, number int, split func(line string) []string) ([]int, error) {
	var values []int
	for line := range strings.Lines(text) {
		for _, field := range split(strings.TrimRight(line, " \t\r\n")) {
			value, err := strconv.Atoi(strings.TrimSpace(field))
			if err != nil || value < 0 || value > maxMatrixValue {
				return nil, fmt.Errorf("line %d: %.20q is not a whole number from 0 to %d", number, field, maxMatrixValue)
			}
			values = append(values, value)
		}
		number++
	}
	return values, nil
}

func fixedFields(line string) []string {
	const width = 4
	var fields []string
	for ; len(line) > width; line = line[width:] {
		fields = append(fields, line[:width])
	}
	if line != "" {
		fields = append(fields, line)
	}
	return fields
}

// spanningTreeProblem has one channel on a link, so that no branch exceeds the
// capacity. A cost becomes as many kilometres, at a price of one each.
func spanningTreeProblem(costs [][]int, demands []int, capacity int) *network.Problem {
	root := len(costs) - 1
	name := func(node int) string { return fmt.Sprintf("n%04d", node+1) }
	p := &network.Problem{
		Catalog: network.Catalog{
			MaxChannels: 1,
			Channels:    []network.Channel{{Name: "line", Capacity: network.Units(float64(capacity)), CostPerKm: network.PriceOf(1)}},
		},
		Switches: []network.Switch{{Name: name(root), Ports: ports(1, network.Unlimited)}},
	}
	for site := range root {
		demand := 1
		if demands != nil {
			demand = demands[site]
		}
		p.Sites = append(p.Sites, network.Site{Name: name(site), Demand: network.Units(float64(demand))})
		for other := site + 1; other <= root; other++ {
			p.Distances = append(p.Distances, network.Distance{Between: network.Pair{name(site), name(other)}, Length: network.Km(float64(costs[site][other]))})
		}
	}
	return p
}
