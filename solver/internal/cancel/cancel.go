// Package cancel lets a busy loop see the end of a context.
package cancel

import (
	"context"
	"time"
)

// Watch returns a function that reports whether ctx has ended.
// WebAssembly runs no timer while a loop is busy, so it reads a deadline from the clock.
func Watch(ctx context.Context) func() bool {
	deadline, hasDeadline := ctx.Deadline()
	return func() bool { return ctx.Err() != nil || hasDeadline && !time.Now().Before(deadline) }
}
