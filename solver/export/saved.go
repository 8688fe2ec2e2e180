package export

import (
	"bytes"
	"cmp"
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
	// FormatVersion is the version of the files that Save writes. One that holds a data file has version 2.
	FormatVersion = 1
	// MaxSavedBytes is the size of the largest file that Open reads, its data apart. It leaves room for comments and line ends.
	MaxSavedBytes = 2 * experiment.MaxTextBytes

	signature       = "aurea-experiment"
	versionWithData = 2
	// These lines stand around a data file's bytes. The last shows that the file has not been cut short.
	dataBegins, dataEnds = "aurea-data", "aurea-end"
)

// Causes of the errors of Open, for errors.Is.
var (
	ErrNotSaved    = errors.New("not a saved experiment")
	ErrNewerFormat = errors.New("saved by a newer release")
)

// Save returns the content of a file that holds an experiment: the line "aurea-experiment 1",
// then a line KEY=VALUE for each pair. A table that text holds is kept as a data file is: see [Envelope].
func Save(text experiment.Text) string {
	name, table := text.Data()
	if table == "" {
		return saved(text, FormatVersion)
	}
	before, after := Envelope(text.WithData(cmp.Or(name, "table"), ""))
	return before + table + after
}

func saved(text experiment.Text, version int) string {
	lines := append([]string{signature + " " + strconv.Itoa(version)}, readablePairs(text)...)
	return strings.Join(lines, "\n") + "\n"
}

// Envelope returns what stands before and after the bytes of an experiment's data file, in a saved
// experiment that holds them.
func Envelope(text experiment.Text) (before, after string) {
	return saved(text, versionWithData) + dataBegins + "\n", "\n" + dataEnds + "\n"
}

// IsSaved reports whether content begins like a saved experiment, of any version.
func IsSaved(content []byte) bool {
	return strings.HasPrefix(trimStart(string(content[:min(len(content), 256)])), signature)
}

// literal keeps a line's characters from being read as the punctuation of a link.
var literal = strings.NewReplacer("&", "%26", "#", "%23")

func trimStart(s string) string { return strings.TrimLeft(s, "\uFEFF \t\r\n") }

// Open reads a saved experiment, without checking its keys. It passes over empty lines and those
// that begin with "#", so the file may be edited by hand. Its data comes in the string, if that has room.
func Open(content []byte) (experiment.Text, error) {
	text, data, err := OpenWithData(content)
	if len(data) > 0 && len(data) < experiment.MaxTextBytes {
		if whole := text.WithData(text.DataFile(), string(data)); len(whole.String()) <= experiment.MaxTextBytes {
			return whole, nil
		}
	}
	return text, err
}

// OpenWithData is [Open], but returns apart the data file that content holds, of any size, or nil.
func OpenWithData(content []byte) (text experiment.Text, data []byte, err error) {
	text, before, after, err := OpenEnvelope(content, content)
	if before > 0 {
		data = content[before:max(before, len(content)-after)]
	}
	return text, data, err
}

// OpenEnvelope is [Open] for a caller that has only the two ends of a file: more than MaxSavedBytes of
// its head, and its last line or more. It also counts the bytes before and after the data, or 0 if there is none.
func OpenEnvelope(head, tail []byte) (text experiment.Text, before, after int, err error) {
	if !IsSaved(head) {
		return text, 0, 0, refusal.New(ErrNotSaved, `this is not a saved experiment, which begins with the line "%s 1"`, signature)
	}
	whole := string(head[:min(len(head), MaxSavedBytes+1)])
	first, rest := nextLine(trimStart(whole))
	version, err := strconv.Atoi(strings.TrimSpace(strings.TrimPrefix(first, signature)))
	switch {
	case err != nil || version < 1:
		return text, 0, 0, refusal.New(ErrNotSaved, `the first line of a saved experiment must give its format version, as in "%s 1"`, signature)
	case version > versionWithData:
		return text, 0, 0, refusal.New(ErrNewerFormat,
			"this experiment was saved in format version %d, and this release reads up to version %d; open it with a newer Aurea", version, versionWithData)
	}
	var pairs []string
	for rest != "" && before == 0 {
		var line string
		switch line, rest = nextLine(rest); {
		case line == dataBegins && version == versionWithData:
			before = len(whole) - len(rest)
		case line != "" && line[0] != '#':
			if key, value, isPair := strings.Cut(line, "="); isPair {
				line = key + "=" + strings.TrimSpace(value)
			}
			pairs = append(pairs, literal.Replace(line))
		}
	}
	if before == 0 && len(whole) > MaxSavedBytes {
		return text, 0, 0, refusal.New(limits.ErrExceeded, "the saved experiment is too long: the limit is %s", limits.TextSize)
	}
	if version == versionWithData {
		if after = afterData(tail, strings.HasSuffix(whole[:before], "\r\n")); before == 0 || after == 0 {
			return text, 0, 0, refusal.New(ErrNotSaved, "this saved experiment has been cut short: its data must stand between the lines %q and %q", dataBegins, dataEnds)
		}
	}
	if text, err = experiment.ParseText(strings.Join(pairs, "&")); err != nil {
		return text, 0, 0, err
	}
	if before > 0 && text.DataFile() == "" {
		return text, 0, 0, refusal.New(ErrNotSaved, "this saved experiment holds data, but has no line data=NAME that calls for it")
	}
	return text, before, after, nil
}

// nextLine takes off a line, however it ends, and trims it.
func nextLine(s string) (line, rest string) {
	end := strings.IndexAny(s, "\r\n")
	if end < 0 {
		return strings.TrimSpace(s), ""
	}
	if rest = s[end+1:]; s[end] == '\r' {
		rest = strings.TrimPrefix(rest, "\n")
	}
	return strings.TrimSpace(s[:end]), rest
}

// afterData counts the bytes from the line end before dataEnds, or returns 0 if that is not the last line, comments apart.
func afterData(tail []byte, windowsLines bool) int {
	data := tail
	for last := []byte("#"); string(last) != dataEnds; {
		if len(last) == 0 || last[0] != '#' {
			return 0
		}
		data = bytes.TrimRight(data, " \t\r\n")
		at := bytes.LastIndexAny(data, "\r\n") + 1
		data, last = data[:at], data[at:]
	}
	if windowsLines {
		return len(tail) - len(data) + len("\r\n")
	}
	return len(tail) - len(data) + len("\n")
}
