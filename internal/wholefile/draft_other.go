//go:build !linux

package wholefile

var writeDraft = writeNamed
