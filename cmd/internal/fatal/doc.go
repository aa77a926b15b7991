// Package fatal makes a program that imports it exit 1 when it crashes.
//
// The Go runtime exits 2 on a fatal error, such as running out of memory, and on
// a panic. Scripts read that as "there are changes". Its one other way out is to
// raise SIGABRT, which it passes on to any handler that was there before it
// started. So ours is installed from C. Windows offers no such way.
package fatal
