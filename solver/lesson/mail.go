package lesson

import (
	"io"
	"mime/quotedprintable"
	"strings"
)

// decodeMail is decode for a text that may be the source of a mail.
func decodeMail(content []byte) (string, error) {
	text, err := decode(content)
	if err != nil || !isQuotedPrintable(text) {
		return text, err
	}
	if plain, err := io.ReadAll(quotedprintable.NewReader(strings.NewReader(text))); err == nil {
		return clean(string(plain)), nil
	}
	return text, nil
}

// isQuotedPrintable reports whether a mail's header says so, or every = in the hand-in is an escape
// and some are those that only an encoder writes.
func isQuotedPrintable(text string) bool {
	header, body, _ := strings.Cut(text, handInMark)
	if strings.Contains(strings.ToLower(header), "content-transfer-encoding: quoted-printable") {
		return true
	}
	const digits, shortestFolded = "0123456789ABCDEF", 73
	telling := false
	for line := range strings.SplitSeq(body, "\n") {
		pieces := strings.Split(line, "=")
		for i, piece := range pieces[1:] {
			switch {
			case piece == "" && i == len(pieces)-2 && len(line) >= shortestFolded:
				telling = true
			case len(piece) < 2 || strings.Trim(piece[:2], digits) != "":
				return false
			case piece[:2] == "3D" || piece[0] >= 'C':
				telling = true
			}
		}
	}
	return telling
}

// withoutQuoting removes the marks that replies put before a line.
func withoutQuoting(line string) string {
	for strings.HasPrefix(line, ">") {
		line = strings.TrimPrefix(line[1:], " ")
	}
	return line
}
