// Package diff says how two designs, or two problems, differ.
//
// Start with [Designs]. [Problems] compares the inputs, and [Moves] renames the
// older side first, so that a new name is not a removal and an addition.
package diff
