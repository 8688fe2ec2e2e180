package export

import (
	"errors"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/internal/refusal"
)

const (
	// Extension ends the name of a saved experiment.
	Extension = ".aurea"
	// FormatVersion is the version of the files that Save writes. Open reads it and all before it.
	FormatVersion = 1
	// MaxSavedBytes is the size of the largest file that Open reads. It leaves room for comments and line ends.
	MaxSavedBytes = 2 * experiment.MaxTextBytes

	signature = "aurea-experiment"
)

// Causes of the errors of Open, for errors.Is.
var (
	ErrNotSaved    = errors.New("not a saved experiment")
	ErrNewerFormat = errors.New("saved by a newer release")
)

// Save returns the content of a file that holds an experiment: the line "aurea-experiment 1",
// then a line KEY=VALUE for each pair. A data file is named, not included.
func Save(text experiment.Text) string {
	lines := append([]string{signature + " " + strconv.Itoa(FormatVersion)}, readablePairs(text)...)
	return strings.Join(lines, "\n") + "\n"
}

// IsSaved reports whether content begins like a saved experiment, of any version.
func IsSaved(content []byte) bool {
	return strings.HasPrefix(trimStart(string(content[:min(len(content), 256)])), signature)
}

// literal keeps a line's characters from being read as the punctuation of a link.
var literal = strings.NewReplacer("&", "%26", "#", "%23")

func trimStart(s string) string { return strings.TrimLeft(s, "\uFEFF \t\r\n") }

// Open reads a saved experiment, without checking its keys. It passes over empty lines and those
// that begin with "#", so the file may be edited by hand.
func Open(content []byte) (experiment.Text, error) {
	if !IsSaved(content) {
		return experiment.Text{}, refusal.New(ErrNotSaved, `this is not a saved experiment, which begins with the line "%s 1"`, signature)
	}
	if len(content) > MaxSavedBytes {
		return experiment.Text{}, refusal.New(limits.ErrExceeded, "the saved experiment is too long: the limit is %s", limits.TextSize)
	}
	lines := strings.FieldsFunc(trimStart(string(content)), func(r rune) bool { return r == '\n' || r == '\r' })
	version, err := strconv.Atoi(strings.TrimSpace(strings.TrimPrefix(lines[0], signature)))
	switch {
	case err != nil || version < 1:
		return experiment.Text{}, refusal.New(ErrNotSaved, `the first line of a saved experiment must give its format version, as in "%s 1"`, signature)
	case version > FormatVersion:
		return experiment.Text{}, refusal.New(ErrNewerFormat,
			"this experiment was saved in format version %d, and this release reads up to version %d; open it with a newer Aurea", version, FormatVersion)
	}
	var pairs []string
	for _, line := range lines[1:] {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			if key, value, isPair := strings.Cut(line, "="); isPair {
				line = key + "=" + strings.TrimSpace(value)
			}
			pairs = append(pairs, literal.Replace(line))
		}
	}
	return experiment.ParseText(strings.Join(pairs, "&"))
}
