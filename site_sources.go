//go:build !dist

package main

import (
	"bytes"
	"context"
	"embed"
	"io"
	"os"

	"github.com/aurea-vi/aurea/internal/bundle"
)

// go install runs no wasm build, so the server carries the page's sources and builds them on first use.
//
//go:embed LICENSE go.mod go.sum app internal/bundle internal/deflate internal/limits internal/pages internal/phrase internal/results internal/sorting internal/stats solver web
var sources embed.FS

func loadSite(ctx context.Context, log io.Writer) (*bundle.Site, error) {
	builder := bundle.Builder{Sources: sources, Log: log}
	if inCheckout() {
		builder.Checkout = "."
	}
	return builder.Site(ctx)
}

// inCheckout reports whether the working folder is the module that this program was built from.
func inCheckout() bool {
	ours, _ := sources.ReadFile("go.mod")
	here, err := os.ReadFile("go.mod")
	return err == nil && bytes.Equal(ours, here)
}
