package export_test

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/spanform/spanform/cmd/internal/report"
)

// pictureText parses a report's SVG, and gives the text in it, a line each.
func pictureText(t *testing.T, r *report.Report) string {
	t.Helper()
	content := read(t, exported(t, r, ".svg"))
	for _, slip := range []string{"NaN", "Inf", "%!"} {
		if strings.Contains(content, slip) {
			t.Errorf("the picture holds %q", slip)
		}
	}
	var svg struct {
		Texts []string `xml:"text"`
	}
	check(t, xml.Unmarshal([]byte(content), &svg))
	return "\n" + strings.Join(svg.Texts, "\n") + "\n"
}

func TestPicture(t *testing.T) {
	contains(t, pictureText(t, growthPlan(t)),
		"\ngaspesie\n", "Changes since revision 3 · 4 sites, 1 switch", "2 to add, 1 to change, 2 to remove",
		"Mont-Joli — Rimouski\nswap 1×OC-3 for 1×OC-12\n10,675.00\n", "Rimouski · p\n370 of 400\n",
		"\nSayabec\n", "\nadded\nchanged\nremoved\nkept\n", "\n20 km\n")
}

func TestPictureNamesStayText(t *testing.T) {
	contains(t, pictureText(t, awkwardPlan(t)), "\n</script><script>", "\n=SUM(1,2)\n", "\n]]> & &amp;\n", "\n{{.}} %s\n", "\n東京\n")
}

func TestPicturesOfOddReports(t *testing.T) {
	want := map[string]string{
		"no places": "not to scale", "some places": "place unknown", "planar": " m\n",
		"prior from a file": "Changes since the design file", "to a file": "\nMatane\n", "from a file": "not to scale",
		"nothing": "0 sites", "no links": "\nMatane\n", "one spot": "\nb\n",
	}
	for name, r := range oddReports(t) {
		t.Run(name, func(t *testing.T) { contains(t, pictureText(t, r), want[name]) })
	}
}

func TestPictureAcrossThe180thMeridian(t *testing.T) {
	// Drawn the long way round, its scale bar would be thousands of km.
	contains(t, pictureText(t, fiji(t, -177)), "\n100 km\n")
	equal(t, "with longitudes to 360", read(t, exported(t, fiji(t, 183), ".svg")), read(t, exported(t, fiji(t, -177), ".svg")))
}
