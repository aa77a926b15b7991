package textfile

import (
	"os"
	"path/filepath"
	"testing"
)

func TestReadStopsAtItsLimit(t *testing.T) {
	const limit = 1 << 20
	path := filepath.Join(t.TempDir(), "country.osm")
	if err := os.WriteFile(path, make([]byte, limit+1), 0o600); err != nil {
		t.Fatal(err)
	}
	if data, err := Read(path, limit+1); err != nil || len(data) != limit+1 {
		t.Errorf("at the limit: got %d bytes, %v", len(data), err)
	}
	const want = "it is larger than the limit of 1 MB; cut it down to what the network needs"
	if _, err := Read(path, limit); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
