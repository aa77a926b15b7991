package state

import (
	"database/sql"
	"errors"
	"fmt"
)

// applicationID marks an SQLite file as ours. It spells "span".
const applicationID = 0x7370616e

var errNewerSchema = errors.New("it was written by a newer spanform")

// newestSchema is the highest user_version that this release reads. Version 2 says
// that a design or a problem needs version 2 of its format, and may have a table
// of streets.
const newestSchema = 2

// firstSchema takes a new database from version 0 to 1.
const firstSchema = `
CREATE TABLE identity (
	lineage TEXT NOT NULL -- tells this database from any other
) STRICT;
INSERT INTO identity VALUES (lower(hex(randomblob(16))));

CREATE TABLE problems (
	fingerprint TEXT PRIMARY KEY,
	content     BLOB NOT NULL -- JSON, gzipped
) STRICT;

CREATE TABLE designs (
	digest      TEXT PRIMARY KEY,
	fingerprint TEXT NOT NULL, -- of a problem, which may not be stored
	content     BLOB NOT NULL  -- the design file, gzipped
) STRICT;

CREATE TABLE revisions (
	number        INTEGER PRIMARY KEY,
	design        TEXT NOT NULL REFERENCES designs,
	action        TEXT NOT NULL,
	time          TEXT NOT NULL, -- RFC 3339, in UTC
	author        TEXT NOT NULL,
	git_commit    TEXT NOT NULL,
	message       TEXT NOT NULL,
	version       TEXT NOT NULL, -- of the program
	currency      TEXT NOT NULL,
	cost_cents    INTEGER NOT NULL,
	links_added   INTEGER NOT NULL,
	links_changed INTEGER NOT NULL,
	links_removed INTEGER NOT NULL,
	renames       TEXT NOT NULL, -- JSON
	token         TEXT NOT NULL  -- the row is void while the staged design file of this token exists
) STRICT;
PRAGMA user_version = 1`

// addedColumn is one that an older release can do without, as it names the columns
// that it reads and writes. So it raises no version, and may be NULL or absent.
type addedColumn struct{ table, name, kind string }

var (
	spendColumn   = addedColumn{"revisions", "spend_cents", "INTEGER"}
	splicedColumn = addedColumn{"revisions", "links_spliced", "INTEGER"}
	crsColumn     = addedColumn{"problems", "crs", "TEXT"}
	streetsColumn = addedColumn{"problems", "streets", "TEXT"} // a digest, and set only from version 2 on
)

func (c addedColumn) exists(tx *sql.Tx) (found bool, err error) {
	err = tx.QueryRow(`SELECT count(*) FROM pragma_table_info(?) WHERE name = ?`, c.table, c.name).Scan(&found)
	return found, err
}

// orNull is the column for a SELECT. A reader cannot add it: the file may be read-only.
func (c addedColumn) orNull(tx *sql.Tx) (string, error) {
	if found, err := c.exists(tx); !found {
		return "NULL", err
	}
	return c.name, nil
}

func addColumns(tx *sql.Tx) error {
	for _, c := range []addedColumn{spendColumn, splicedColumn, crsColumn, streetsColumn} {
		found, err := c.exists(tx)
		if err == nil && !found {
			_, err = tx.Exec(fmt.Sprintf(`ALTER TABLE %s ADD COLUMN %s %s`, c.table, c.name, c.kind))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// requireSchema shuts out the releases that would misread what is being stored.
func requireSchema(tx *sql.Tx, needed int) error {
	var version int
	err := tx.QueryRow(`PRAGMA user_version`).Scan(&version)
	if err == nil && version < needed {
		_, err = tx.Exec(fmt.Sprintf(`PRAGMA user_version = %d`, needed))
	}
	return err
}

// checkSchema checks that the database is ours and readable. It gives a new one its
// tables within the transaction. A reader rolls that back, and so changes nothing.
func checkSchema(tx *sql.Tx) error {
	var application, version int
	if err := tx.QueryRow(`SELECT * FROM pragma_application_id, pragma_user_version`).Scan(&application, &version); err != nil {
		return err
	}
	switch {
	case application != applicationID || version < 0:
		return errForeign
	case version > newestSchema:
		return fmt.Errorf("%w (schema %d; this release reads up to %d)", errNewerSchema, version, newestSchema)
	case version == 0:
		_, err := tx.Exec(firstSchema)
		return err
	}
	return nil
}
