//go:build !unix

package main

import (
	"math"
	"os"
)

// peakMemory is not known here, so its target counts as missed.
func peakMemory(*os.ProcessState) float64 { return math.NaN() }
