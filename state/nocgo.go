//go:build !cgo

package state

// Without cgo, the SQLite driver builds but cannot open a database.
var _ = spanform_needs_a_C_compiler_and_CGO_ENABLED_set_to_1
