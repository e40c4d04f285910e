// Package ended tells the end of a context from a fault.
package ended

import (
	"context"
	"errors"
)

// Unless returns err, unless that is the error by which ctx has ended. To a search, that
// just means that the answer is unknown.
func Unless(ctx context.Context, err error) error {
	if errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}
