package config_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spanform/spanform/config"
)

func benchmarkLoad(b *testing.B, f files) {
	dir := f.write(b)
	for b.Loop() {
		if _, diags := config.Load(dir, config.Options{}); diags.HasErrors() {
			b.Fatal(diags)
		}
	}
}

func towns(count int) string {
	var text strings.Builder
	text.WriteString("id,name,lat,lon,demand,population\n")
	for i := range count {
		fmt.Fprintf(&text, "%d,town %d,48.%05d,-70.%05d,1,%d\n", i, i, i*7919%100_000, i*104_729%100_000, 500+i%9000)
	}
	return text.String()
}

func BenchmarkRows50(b *testing.B) {
	benchmarkLoad(b, files{"a.hcl": `sites "s" { file = "s.csv" }`, "s.csv": towns(50)})
}

func BenchmarkRows100000(b *testing.B) {
	benchmarkLoad(b, files{"a.hcl": `sites "s" { file = "s.csv" }`, "s.csv": towns(100_000)})
}

// The target is 3 s.
func BenchmarkExpressions100000(b *testing.B) {
	benchmarkLoad(b, files{"s.csv": towns(100_000), "a.hcl": `
sites "s" {
  file   = "s.csv"
  where  = row.population >= 500
  name   = "${row.name} ${row.id}"
  demand = max(9, row.population / 50)
}`})
}

// The target is 5 s.
func BenchmarkMatrix2000(b *testing.B) {
	const size = 2000
	var matrix strings.Builder
	for i := range size {
		fmt.Fprintf(&matrix, ",town %d", i)
	}
	for i := range size {
		fmt.Fprintf(&matrix, "\ntown %d", i)
		for j := range size {
			fmt.Fprintf(&matrix, ",%d.%03d", i*j%997, (i+j)%1000)
		}
	}
	benchmarkLoad(b, files{"s.csv": towns(size), "m.csv": matrix.String(), "a.hcl": `
sites "s" { file = "s.csv" }
distances { file = "m.csv" }`})
}

// The target is 1 s.
func BenchmarkStreets150000(b *testing.B) {
	var streets strings.Builder
	streets.WriteString("from,to,km,trench\nhub,c0,0.1,0\nA,c1,0.1,0\n")
	for i := range 150_000 {
		fmt.Fprintf(&streets, "c%d,c%d,0.%03d,25000\n", i*7919%100_000, i*104_729%99_991, i%1000)
	}
	benchmarkLoad(b, onStreets("trench_per_km = row.trench", streets.String(), files{}))
}
