// Package state keeps what spanform has applied: the revisions in an SQLite
// file, the design file that users commit, and saved plans.
//
// Start with [Store.Head], which gives the network that stands today, and
// [Store.Commit], which records the next one unless the head has moved since.
// A [Plan] carries a change from one process to another.
//
// Each of the three formats has a version. Later releases read every earlier
// version, and a version from a later release is refused. What is written has the
// oldest version that can hold it.
package state
