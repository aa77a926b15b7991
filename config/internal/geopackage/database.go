package geopackage

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/config/internal/record"
)

// The limits on what is read. A small file can give many more bytes than it
// has, by a column's default or by pages that are linked many times.
const (
	maxValueBytes = 16 << 20
	maxReadBytes  = 256 << 20
)

// connection is the part of SQLite's driver that is used. It is not taken
// through database/sql, whose pool could open a second, empty database.
type connection interface {
	driver.QueryerContext
	io.Closer
}

// database reads the plain tables of an SQLite file.
type database struct {
	conn      connection
	plain     map[string]bool // for each table and view, by its name in lower case
	bytesRead int
}

var createsPlainTable = regexp.MustCompile(`(?i)^CREATE\s+TABLE\b`)

func openDatabase(data []byte) (*database, error) {
	if err := checkPages(data); err != nil {
		return nil, err
	}
	conn, err := connect(withoutLog(data))
	if err != nil {
		return nil, err
	}
	db := &database{conn: conn, plain: map[string]bool{}}
	err = db.query(`SELECT CAST(name AS TEXT), sql FROM sqlite_schema`, func(values []any) bool {
		name, _, _ := strings.Cut(strings.ToLower(textOf(values[0])), "\x00") // as SQLite itself takes it
		statement := textOf(values[1])
		if plain, seen := db.plain[name]; !createsTrigger.MatchString(statement) { // a trigger may share a table's name
			db.plain[name] = createsPlainTable.MatchString(statement) && (plain || !seen)
		}
		return true
	})
	if err != nil {
		db.close()
		return nil, err
	}
	return db, nil
}

var createsTrigger = regexp.MustCompile(`(?i)^CREATE\s+TRIGGER\b`)

func (db *database) close() { _ = db.conn.Close() } // nothing was written

func (db *database) has(table string) bool {
	_, found := db.plain[strings.ToLower(table)]
	return found
}

type column struct {
	name    string
	boolean bool
}

func indexOf(columns []column, name string) int {
	return slices.IndexFunc(columns, func(c column) bool { return strings.EqualFold(c.name, name) })
}

// columns lists the stored columns of a plain table, and names the others.
func (db *database) columns(table string) (stored []column, computed []string, err error) {
	switch plain, found := db.plain[strings.ToLower(table)]; {
	case !found:
		return nil, nil, fmt.Errorf("its table %.80q is missing", table)
	case !plain:
		return nil, nil, ErrComputed
	}
	const name, declaredType, hidden = 1, 2, 6 // in the pragma's rows
	const ordinary, generatedAndStored = int64(0), int64(3)
	err = db.query("PRAGMA table_xinfo("+quoted(table)+")", func(values []any) bool {
		if values[hidden] == ordinary || values[hidden] == generatedAndStored {
			stored = append(stored, column{textOf(values[name]), strings.EqualFold(textOf(values[declaredType]), "BOOLEAN")})
		} else {
			computed = append(computed, textOf(values[name]))
		}
		return true
	})
	return stored, computed, err
}

// scan visits the rows of a table in the order of their keys.
func (db *database) scan(table string, columns []column, visit func(values []any) bool) error {
	selected := make([]string, len(columns))
	for i, c := range columns {
		selected[i] = "+" + quoted(c.name) // as an expression, it is not turned into a time.Time
	}
	return db.query("SELECT "+strings.Join(selected, ", ")+" FROM "+quoted(table)+" NOT INDEXED", visit)
}

func quoted(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

func (db *database) query(statement string, visit func(values []any) bool) error {
	rows, err := db.conn.QueryContext(context.Background(), statement, nil)
	if err != nil {
		return explain(err)
	}
	defer rows.Close()
	row := make([]driver.Value, len(rows.Columns()))
	values := make([]any, len(row))
	for {
		if err := rows.Next(row); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return explain(err)
		}
		for i, value := range row {
			switch values[i] = value; value := value.(type) {
			case string:
				db.bytesRead += len(value)
			case []byte:
				db.bytesRead += len(value)
			}
		}
		if db.bytesRead > maxReadBytes {
			return &record.TooLarge{Limit: maxReadBytes >> 20, What: "MB of values"}
		}
		if !visit(values) {
			return nil
		}
	}
}

func textOf(value any) string {
	text, _ := value.(string)
	return strings.ToValidUTF8(text, "\ufffd")
}

// value words what SQLite stores. A blob is blank.
func (c column) value(stored any) record.Value {
	switch stored := stored.(type) {
	case int64:
		if c.boolean {
			return record.Value{Text: strconv.FormatBool(stored != 0)}
		}
		return record.Value{Text: strconv.FormatInt(stored, 10), Number: true}
	case float64:
		text := strconv.FormatFloat(stored, 'f', -1, 64)
		if len(text) > 30 {
			text = strconv.FormatFloat(stored, 'g', -1, 64)
		}
		return record.Value{Text: text, Number: true}
	}
	return record.Value{Text: textOf(stored)}
}
