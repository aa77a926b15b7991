// Package record holds what the readers of the file formats have in common:
// their values, and their errors for input that is cut short or too large.
package record

import (
	"errors"
	"fmt"

	"github.com/spanform/spanform/config/internal/shape"
)

// Feature is one record of a layer.
type Feature struct {
	Shape shape.Shape
	// Fault is why the shape could not be read. The values still hold.
	Fault  error
	Values []Value // by column
}

// Value is an attribute as text, which is empty for a null.
type Value struct {
	Text string
	// Number says that it is stored as a number, and so has a decimal point.
	Number bool
}

// ErrCut is the fault of a file that is shorter than it says.
var ErrCut = errors.New("it is cut short")

// TooLarge is the error for input past a limit.
type TooLarge struct {
	Limit int
	What  string // is counted, in the plural
}

func (e *TooLarge) Error() string { return fmt.Sprintf("more than %d %s", e.Limit, e.What) }

// Check returns a [TooLarge] if a count is past its limit, and otherwise nil.
func Check(count, limit int, what string) error {
	if count > limit {
		return &TooLarge{Limit: limit, What: what}
	}
	return nil
}
