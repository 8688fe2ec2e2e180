package problems

import (
	"bytes"

	"github.com/aurea-vi/aurea/solver/dataset"
	games "github.com/aurea-vi/aurea/solver/game"
	"github.com/aurea-vi/aurea/solver/traffic"
)

// ForFile returns the id of the problem that a file is most likely meant for, from its first 256 kB. See [dataset.Guess].
// It returns "" for a small table whose cells could be pairs of payoffs, or numbers with a decimal comma.
func ForFile(head []byte) (id string) {
	const mostTyped = 13 // lines of a game that someone has typed
	glance := dataset.Glance(head)
	id, mayBePairs := recognise(glance)
	if id != "" {
		return id
	}
	if id = forTable(head, "fit"); mayBePairs && (id != "fit" || bytes.Count(glance.Text, []byte("\n")) <= mostTyped) {
		return ""
	}
	return id
}

// OwnerOf returns "traffic" or "nash" where [ForFile] does, and else "". It is quicker, since it does not try the file as a table of numbers.
func OwnerOf(head []byte) (id string) {
	id, _ = recognise(dataset.Glance(head))
	return id
}

func recognise(glance *dataset.Source) (id string, mayBePairs bool) {
	likeness := games.Recognise(glance)
	switch {
	case traffic.KindOf(glance) == traffic.LinksFile:
		id = "traffic"
	case likeness == games.Yes:
		id = "nash"
	}
	return id, likeness == games.Maybe
}

// KeyForFile returns the key that would name a file of a road network: "data", "trips" or "nodes".
// It returns "flows" for a network's result, and "" for any other file.
func KeyForFile(head []byte) string { return string(traffic.KindOf(dataset.Glance(head))) }

// Suggest returns the likeliest of "logistic", "game" and "affine".
func Suggest(head []byte) (id string) { return forTable(head, "logistic") }

func forTable(head []byte, ofExamples string) (id string) {
	switch dataset.Guess(head) {
	case dataset.Matrix:
		return "game"
	case dataset.AffineOperator:
		return "affine"
	}
	return ofExamples
}
