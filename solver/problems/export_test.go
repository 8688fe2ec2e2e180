package problems

// For the tests that import solvertest, which imports this package.
var (
	Variations = variations
	Described  = described
)
