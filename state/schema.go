package state

import (
	"database/sql"
	"errors"
	"fmt"
)

// applicationID marks an SQLite file as ours. It spells "span".
const applicationID = 0x7370616e

var errNewerSchema = errors.New("it was written by a newer spanform")

// migrations[v] takes the schema from version v to v+1. A new database starts at
// version 0. Entries are only ever added.
var migrations = []string{`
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
`}

// migrate checks that the database is ours and brings its schema up to date,
// within the transaction. A reader rolls that back, and so changes nothing.
func migrate(tx *sql.Tx) error {
	var application, version int
	if err := tx.QueryRow(`SELECT * FROM pragma_application_id, pragma_user_version`).Scan(&application, &version); err != nil {
		return err
	}
	switch {
	case application != applicationID || version < 0:
		return errForeign
	case version > len(migrations):
		return fmt.Errorf("%w (schema %d; this release reads up to %d)", errNewerSchema, version, len(migrations))
	}
	for ; version < len(migrations); version++ {
		if _, err := tx.Exec(fmt.Sprintf("%s; PRAGMA user_version = %d", migrations[version], version+1)); err != nil {
			return err
		}
	}
	return nil
}
