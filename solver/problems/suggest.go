package problems

import "github.com/aurea-vi/aurea/solver/dataset"

// ForFile returns the id of the problem that a file is most likely meant for, from its first 256 kB. See [dataset.Guess].
func ForFile(head []byte) (id string) {
	switch dataset.Guess(head) {
	case dataset.Matrix:
		return "game"
	case dataset.AffineOperator:
		return "affine"
	}
	return "fit"
}

// Suggest is [ForFile] with "logistic" in place of "fit", so that it returns that, "game" or "affine".
func Suggest(head []byte) (id string) {
	if id = ForFile(head); id == "fit" {
		return "logistic"
	}
	return id
}
