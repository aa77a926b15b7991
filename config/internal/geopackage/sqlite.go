//go:build cgo

package geopackage

import (
	"errors"

	"github.com/mattn/go-sqlite3"

	"github.com/spanform/spanform/config/internal/record"
)

// connect opens a copy of a database, on which only plain reading is allowed.
func connect(data []byte) (connection, error) {
	opened, err := (&sqlite3.SQLiteDriver{}).Open(":memory:")
	if err != nil {
		return nil, err
	}
	conn := opened.(*sqlite3.SQLiteConn)
	conn.SetLimit(sqlite3.SQLITE_LIMIT_LENGTH, maxValueBytes)
	if _, err = conn.Exec("PRAGMA query_only = ON; PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON", nil); err == nil {
		err = conn.Deserialize(data, "main")
	}
	if err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	conn.RegisterAuthorizer(func(action int, subject, _, _ string) int {
		switch {
		case action == sqlite3.SQLITE_SELECT, action == sqlite3.SQLITE_READ, action == sqlite3.SQLITE_PRAGMA && subject == "table_xinfo":
			return sqlite3.SQLITE_OK
		case action == sqlite3.SQLITE_FUNCTION: // SQLite asks about one in a column's default, though reading never calls it
			return sqlite3.SQLITE_OK
		}
		return sqlite3.SQLITE_DENY
	})
	return conn, nil
}

// explain tells a limit from damage.
func explain(err error) error {
	if failure, ok := errors.AsType[sqlite3.Error](err); ok && failure.Code == sqlite3.ErrTooBig {
		return &record.TooLarge{Limit: maxValueBytes >> 20, What: "MB in one value"}
	}
	return err
}
