package problems_test

import (
	"testing"

	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/solvertest"
)

// Package solvertest runs the defaults itself.
func TestEveryVariationPassesThePublicChecks(t *testing.T) {
	for _, text := range problems.Variations {
		if err := solvertest.TestInfo(problems.Described(text)); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}
