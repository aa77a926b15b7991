package state

import (
	"bytes"
	"compress/gzip"
	"io"
)

// compress also gives the content a checksum, which SQLite's pages lack.
func compress(content []byte) []byte {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed) // fails only on a bad level
	_, _ = w.Write(content)                              // a Buffer never fails
	_ = w.Close()
	return packed.Bytes()
}

func decompress(packed []byte) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}

func unpackDesign(packed []byte) (Snapshot, error) {
	content, err := decompress(packed)
	if err != nil {
		return Snapshot{}, damaged(err)
	}
	snapshot, err := decodeDesign(content)
	if err != nil {
		return Snapshot{}, damaged(err)
	}
	return snapshot, nil
}
