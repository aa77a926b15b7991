package state

import (
	"bytes"
	"compress/gzip"
	"database/sql"
	"encoding/json"
	"errors"
	"io"

	"github.com/spanform/spanform/planner/network"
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

func packProblem(p *network.Problem) ([]byte, error) {
	content, err := json.Marshal(newProblemJSON(p))
	return compress(content), err
}

func unpackProblem(packed []byte) (*network.Problem, error) {
	var stored problemJSON
	content, err := decompress(packed)
	if err == nil {
		err = json.Unmarshal(content, &stored)
	}
	if err != nil {
		return nil, damaged(err)
	}
	return stored.problem()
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

// storedProblem finds a problem by its fingerprint, or returns nil.
func storedProblem(tx *sql.Tx, fingerprint string) (packed []byte, err error) {
	if tx == nil {
		return nil, nil
	}
	err = tx.QueryRow(`SELECT content FROM problems WHERE fingerprint = ?`, fingerprint).Scan(&packed)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, nil
	}
	return packed, err
}
