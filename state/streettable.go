package state

import (
	"database/sql"
	"errors"
	"fmt"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// Streets are most of a problem and seldom change, so problems share them. The
// table appears with the first problem that has any.
const streetsSchema = `
CREATE TABLE IF NOT EXISTS streets (
	digest  TEXT PRIMARY KEY,
	content BLOB NOT NULL -- a line for each way, gzipped
) STRICT`

// insertStreets stores each distinct set of streets once, and returns its digest, or nil for none.
func insertStreets(tx *sql.Tx, streets []network.Segment) (*string, error) {
	if len(streets) == 0 {
		return nil, nil
	}
	streets = (&network.Problem{Streets: streets}).TidyStreets()
	digest, stored := streetsDigest(streets), false
	_, err := tx.Exec(streetsSchema)
	if err == nil {
		err = tx.QueryRow(`SELECT count(*) FROM streets WHERE digest = ?`, digest).Scan(&stored)
	}
	if err == nil && !stored {
		_, err = tx.Exec(`INSERT INTO streets (digest, content) VALUES (?, ?)`, digest, compress([]byte(strings.Join(streetTexts(streets), "\n"))))
	}
	return &digest, err
}

// storedStreets is a row of the table of streets, not yet unpacked. It is zero for a problem with none.
type storedStreets struct {
	digest  string
	content []byte
}

func loadStreets(tx *sql.Tx, fingerprint string) (stored storedStreets, err error) {
	column, err := streetsColumn.orNull(tx)
	if err == nil {
		err = tx.QueryRow(`SELECT coalesce(`+column+`, '') FROM problems WHERE fingerprint = ?`, fingerprint).Scan(&stored.digest)
	}
	if err == nil && stored.digest != "" {
		err = tx.QueryRow(`SELECT content FROM streets WHERE digest = ?`, stored.digest).Scan(&stored.content)
	}
	if errors.Is(err, sql.ErrNoRows) {
		err = fmt.Errorf("%w (the streets of a problem are missing)", errDamaged)
	}
	return stored, err
}

// unpack shares the streets of the likely problem, which may be nil, if they are the same.
func (s storedStreets) unpack(likely *network.Problem) ([]network.Segment, error) {
	if s.digest == "" {
		return nil, nil
	}
	if likely != nil {
		if streets := likely.TidyStreets(); streetsDigest(streets) == s.digest {
			return streets, nil
		}
	}
	content, err := decompress(s.content)
	if err != nil {
		return nil, err
	}
	return readStreets(strings.Split(string(content), "\n"))
}
