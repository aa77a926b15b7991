//go:build !cgo

package geopackage

func connect([]byte) (connection, error) { return nil, ErrNoSQLite }

func explain(err error) error { return err }
