package state

import (
	"database/sql"
	"encoding/json"
	"errors"

	"github.com/spanform/spanform/planner/network"
)

// storedProblem is a row of the table of problems, not yet unpacked. The CRS is
// beside the content, since it can change while the fingerprint stays.
type storedProblem struct {
	content []byte
	crs     string
	streets storedStreets
}

// packProblem leaves out the CRS and the streets.
func packProblem(p *network.Problem) ([]byte, error) {
	stored := newProblemJSON(withoutStreets(*p))
	stored.CRS = ""
	content, err := json.Marshal(stored)
	return compress(content), err
}

// unpack saves time if the likely problem, which may be nil, has the same streets.
func (s storedProblem) unpack(likely *network.Problem) (*network.Problem, error) {
	var stored problemJSON
	var p *network.Problem
	content, err := decompress(s.content)
	if err == nil {
		err = json.Unmarshal(content, &stored)
	}
	if err == nil {
		p, err = stored.problem()
	}
	if err == nil {
		p.CRS = s.crs
		p.Streets, err = s.streets.unpack(likely)
	}
	if err != nil {
		return nil, damaged(err)
	}
	return p, nil
}

// loadProblem finds a problem by its fingerprint, or returns nil.
func loadProblem(tx *sql.Tx, fingerprint string) (*storedProblem, error) {
	crs, found, err := storedCRS(tx, fingerprint)
	if !found {
		return nil, err
	}
	stored := &storedProblem{crs: crs}
	if stored.streets, err = loadStreets(tx, fingerprint); err != nil {
		return nil, err
	}
	return stored, tx.QueryRow(`SELECT content FROM problems WHERE fingerprint = ?`, fingerprint).Scan(&stored.content)
}

// storedCRS is false if the problem is not stored, or there is no database.
func storedCRS(tx *sql.Tx, fingerprint string) (crs string, found bool, err error) {
	if tx == nil {
		return "", false, nil
	}
	column, err := crsColumn.orNull(tx)
	if err == nil {
		err = tx.QueryRow(`SELECT coalesce(`+column+`, '') FROM problems WHERE fingerprint = ?`, fingerprint).Scan(&crs)
	}
	if errors.Is(err, sql.ErrNoRows) {
		return "", false, nil
	}
	return crs, err == nil, err
}

func hasOtherCRS(tx *sql.Tx, fingerprint, crs string) (bool, error) {
	stored, found, err := storedCRS(tx, fingerprint)
	return found && stored != crs, err
}

// insertProblem stores each distinct problem once.
func insertProblem(tx *sql.Tx, s Snapshot) error {
	if _, found, err := storedCRS(tx, s.Fingerprint); err != nil || found {
		return err
	}
	content, err := packProblem(s.Problem)
	if err != nil {
		return err
	}
	streets, err := insertStreets(tx, s.Problem.Streets)
	if err == nil {
		_, err = tx.Exec(`INSERT INTO problems (fingerprint, content, crs, streets) VALUES (?, ?, ?, ?)`, s.Fingerprint, content, s.Problem.CRS, streets)
	}
	return err
}

// updateCRS gives the stored problem the CRS of the snapshot's, if it has one.
func updateCRS(tx *sql.Tx, s Snapshot) error {
	if s.Problem == nil {
		return nil
	}
	_, err := tx.Exec(`UPDATE problems SET crs = ?1 WHERE fingerprint = ?2 AND crs IS NOT ?1`, s.Problem.CRS, s.Fingerprint)
	return err
}
