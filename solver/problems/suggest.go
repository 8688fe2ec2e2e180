package problems

import "github.com/aurea-vi/aurea/solver/dataset"

// Suggest returns the id of the problem that a file is most likely meant for, from its first 256 kB:
// "game", "affine" or "logistic". See [dataset.Guess].
func Suggest(head []byte) (id string) {
	switch dataset.Guess(head) {
	case dataset.Matrix:
		return "game"
	case dataset.AffineOperator:
		return "affine"
	}
	return "logistic"
}
