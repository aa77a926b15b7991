// Package deadline divides a time limit among the phases of a search.
package deadline

import (
	"context"
	"time"
)

// Share ends after a share of the time that is left, if there is a limit.
func Share(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if end, limited := ctx.Deadline(); limited {
		return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(end))))
	}
	return ctx, func() {}
}
