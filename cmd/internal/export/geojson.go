package export

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

	"github.com/paulmach/orb/geojson"

	"github.com/spanform/spanform/cmd/internal/report"
)

// writeGeoJSON writes a FeatureCollection of RFC 7946. Each feature has a line
// to itself, so that two exports can be compared as text.
func writeGeoJSON(w io.Writer, r *report.Report) error {
	features, err := featuresOnGlobe(r)
	if err != nil {
		return err
	}
	lines := make([][]byte, len(features))
	for i, f := range features {
		lines[i], err = json.Marshal(geojson.FeatureOf[properties]{Geometry: f.geometry, Properties: f.properties})
		if err != nil {
			return err
		}
	}
	_, err = fmt.Fprintf(w, "{\"type\":\"FeatureCollection\",\"features\":[\n%s\n]}\n", bytes.Join(lines, []byte(",\n")))
	return err
}
