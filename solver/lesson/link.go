package lesson

import (
	"compress/flate"
	"encoding/base64"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/deflate"
	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/internal/charset"
	"github.com/aurea-vi/aurea/solver/param"
)

const (
	linkKey    = "lesson="
	packedMark = "z:"
)

// LinkOf returns the fragment, without its "#", of a link that holds a lesson's text.
// It is packed, unless that is longer.
func LinkOf(source string) string {
	packed := packedMark + base64.RawURLEncoding.EncodeToString(deflate.Quick([]byte(source)))
	if plain := percentEncoded(source); len(plain) < len(packed) && !namesFile(source) && !strings.HasPrefix(source, packedMark) {
		return linkKey + plain
	}
	return linkKey + packed
}

// ReadLink reads a fragment or a whole link. It is ok if that begins with "lesson=", and then gives
// the lesson's text or else the relative name of its file, and the page's keys that follow it.
func ReadLink(fragment string) (source, file string, rest experiment.Text, ok bool, err error) {
	value, ok := strings.CutPrefix(strings.TrimSpace(fragment), linkKey)
	if !ok {
		_, after, _ := strings.Cut(strings.TrimSpace(fragment), "#")
		if value, ok = strings.CutPrefix(after, linkKey); !ok {
			return "", "", rest, false, nil
		}
	}
	value, keys := cutViewKeys(value)
	if rest, err = experiment.ParseText(keys); err != nil {
		return "", "", rest, true, err
	}
	source = charset.PercentDecoded(value)
	if packed, isPacked := strings.CutPrefix(source, packedMark); isPacked {
		source, err = unpack(packed)
	} else if namesFile(source) {
		if source, file = "", source; !isRelative(file) {
			err = errors.New("a link may name only a lesson of its own site, which " + param.Quote(file) + " is not")
		}
	}
	if len(source) > limits.LessonBytes {
		err = errLessonTooLong
	}
	if err != nil {
		return "", "", rest, true, err
	}
	return source, file, rest, true, nil
}

// cutViewKeys cuts off the page's keys at the end. One within a figure has a line end after it.
func cutViewKeys(value string) (lesson, keys string) {
	end := len(value)
	for {
		at := strings.LastIndexByte(value[:end], '&')
		pair := strings.TrimPrefix(value[at+1:end], "amp;")
		if at < 0 || !strings.HasPrefix(pair, "view.") || !strings.Contains(pair, "=") || strings.Contains(charset.PercentDecoded(pair), "\n") {
			return value[:end], value[end:]
		}
		end = at
	}
}

func namesFile(text string) bool {
	return !strings.ContainsAny(text, "\n\r#") && slices.Contains([]string{".md", ".markdown", ".qmd", ".txt"}, strings.ToLower(path.Ext(text)))
}

func unpack(packed string) (string, error) {
	packed = strings.TrimRight(strings.Join(strings.Fields(packed), ""), "=")
	inflating := flate.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(packed)))
	source, err := io.ReadAll(io.LimitReader(inflating, limits.LessonBytes+1))
	if err != nil {
		return "", errors.New("the link is damaged or cut short, as mail and chat programs do to long ones; ask for the lesson as a file")
	}
	return string(source), nil
}

func percentEncoded(text string) string {
	const digits = "0123456789ABCDEF"
	var b strings.Builder
	for _, c := range []byte(text) {
		if lower := c | 0x20; lower >= 'a' && lower <= 'z' || c >= '0' && c <= '9' || c == '-' || c == '=' {
			b.WriteByte(c)
		} else {
			b.Write([]byte{'%', digits[c>>4], digits[c&15]})
		}
	}
	return b.String()
}
