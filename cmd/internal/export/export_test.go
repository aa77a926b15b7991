package export_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/cmd/internal/export"
	"github.com/spanform/spanform/planner/network"
)

func ExampleCheck() {
	fmt.Println(export.Check("plan.pdf", nil))
	// Output: cannot export to "plan.pdf": the name must end in one of .html, .svg, .geojson, .kml, .gpkg, .csv, .xlsx
}

func filesIn(t *testing.T, folder string) []string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	check(t, err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestCheck(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("sites.csv", []byte("input"), 0o644))
	check(t, os.WriteFile("older.csv", []byte("export"), 0o644))
	check(t, os.Link("sites.csv", "hard.csv"))
	check(t, os.Symlink("sites.csv", "soft.csv"))
	check(t, os.Symlink("missing.design", "dangling.csv"))
	check(t, os.Symlink(".", "here"))
	check(t, os.Mkdir("folder.csv", 0o755))
	before := filesIn(t, ".")

	for path, want := range map[string]string{
		"new.html":       "",
		"NEW.XLSX":       "",
		"older.csv":      "",
		"sites.csv":      "would overwrite the input",
		"hard.csv":       "would overwrite the input",
		"soft.csv":       "would overwrite the input",
		"here/sites.csv": "would overwrite the input",
		"dangling.csv":   "symbolic link to nothing",
		"folder.csv":     "not a file",
		"none/new.csv":   `the folder "none" does not exist`,
		"plan":           "must end in one of",
	} {
		for _, input := range []string{"sites.csv", "soft.csv"} {
			err := export.Check(path, []string{"missing.design", input})
			if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
				t.Errorf("Check(%q, %q) = %v, want %q", path, input, err, want)
			}
		}
	}
	equal(t, "files", filesIn(t, "."), before)
}

func TestWriteReplacesTheFileBehindALink(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("real.csv", []byte("old"), 0o600))
	check(t, os.Symlink("real.csv", "link.csv"))
	reader, err := os.Open("real.csv")
	check(t, err)
	defer reader.Close()

	check(t, export.Write("link.csv", growthPlan(t)))
	contains(t, read(t, "real.csv"), "Cap-Chat")
	equal(t, "files", filesIn(t, "."), []string{"link.csv", "real.csv"})
	info, err := os.Stat("real.csv")
	check(t, err)
	equal(t, "permissions", info.Mode().Perm(), 0o600)
	old, err := io.ReadAll(reader)
	check(t, err)
	equal(t, "what an earlier reader sees", string(old), "old")
}

func TestGeographicFormatsRefuseOtherNetworks(t *testing.T) {
	odd := oddReports(t)
	for name, want := range map[string]string{"planar": "planar x and y", "no places": "no coordinates", "from a file": "design file"} {
		for _, file := range []string{"out.geojson", "out.kml"} {
			folder := t.TempDir()
			path := filepath.Join(folder, file)
			check(t, os.WriteFile(path, []byte("old"), 0o644))
			contains(t, fmt.Sprint(export.Write(path, odd[name])), file, want)
			equal(t, "content", read(t, path), "old")
			equal(t, "files", filesIn(t, folder), []string{file})
		}
	}
}

func TestExportsAreReproducible(t *testing.T) {
	reversed := func(p *network.Problem) {
		slices.Reverse(p.Sites)
		slices.Reverse(p.Catalog.Channels)
	}
	for _, extension := range export.Extensions() {
		first := read(t, exported(t, growthPlan(t), extension))
		for range 4 {
			if read(t, exported(t, growthPlan(t, reversed), extension)) != first {
				t.Fatalf("two %s exports of one plan differ", extension)
			}
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	r := grid(b, 305) // 93,000 links
	for _, extension := range export.Extensions() {
		b.Run(extension[1:], func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "out"+extension)
			for b.Loop() {
				check(b, export.Write(path, r))
			}
		})
	}
}
