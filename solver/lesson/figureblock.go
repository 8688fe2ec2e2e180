package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// siteKeys say where a pasted link was shown, which is now the lesson.
var siteKeys = []string{"view.page", "view.embed", "view.present"}

func (b *builder) figureBlock(lines []string, line int) *Node {
	f := &Figure{Index: len(b.lesson.Figures), Line: line}
	b.figure = nil
	keyLines, slip := f.read(lines)
	if slip != nil {
		return b.slip(slip)
	}
	if err := f.settle(); err != nil {
		if fault, ok := errors.AsType[*param.Error](err); ok {
			line = cmp.Or(keyLines[fault.Key], line)
		}
		return b.slip(&Fault{line, err.Error()})
	}
	for _, key := range f.Text.Keys() {
		alone := f.Text.WithoutView().With(key, f.Text.Get(key))
		for _, warning := range (experiment.Catalog{}).ViewWarnings(alone) {
			b.fault(keyLines[key], strings.TrimSuffix(warning, "."))
		}
	}
	for _, file := range filesOf(f.Text) {
		b.needs(file.Name)
	}
	b.figure, b.lesson.Figures = f, append(b.lesson.Figures, f)
	return &Node{Kind: FigureBlock, Line: line, Figure: f}
}

// filesOf lists the files that an experiment cannot do without.
func filesOf(text experiment.Text) []dataset.Part {
	if text.DataFile() == "" {
		return nil
	}
	further, optional := text.FurtherFiles()
	return append([]dataset.Part{{Key: "data", Name: text.DataFile()}}, further[:len(further)-optional]...)
}

// read takes the figure's text from its block, and returns the line of each key.
func (f *Figure) read(lines []string) (keyLines map[string]int, slip *Fault) {
	keyLines = map[string]int{}
	for at := 0; at < len(lines); {
		line := f.Line + 1 + at
		pairs, taken := joinContinued(lines[at:])
		part, err := experiment.ParseText(pairs)
		if f.Text = f.Text.Merge(part); err == nil && len(keyLines) > limits.Keys {
			_, err = experiment.ParseText(f.Text.String()) // for its refusal
		}
		if err != nil {
			if strings.Contains(pairs, "& ") || strings.Contains(pairs, "view.") && strings.Contains(pairs, "&") {
				err = fmt.Errorf("%w; an & within a value is written %%26", err)
			}
			return nil, &Fault{line, err.Error()}
		}
		for _, key := range part.Keys() {
			keyLines[key] = line
		}
		at += taken
	}
	return keyLines, nil
}

// joinContinued returns the first of the lines with those that continue it, and how many that took.
func joinContinued(lines []string) (pairs string, taken int) {
	var b strings.Builder
	if key, value, found := strings.Cut(lines[0], "="); found {
		b.WriteString(key + "=" + strings.TrimLeft(value, " "))
	} else {
		b.WriteString(key)
	}
	indent := 0
	for taken = 1; taken < len(lines); taken++ {
		line := lines[taken]
		firstPair, _, _ := strings.Cut(line, "&")
		switch {
		case line == "":
		case indentWidth(line) > 0:
			indent = cmp.Or(indent, indentWidth(line))
			b.WriteString("\n" + outdent(line, indent))
		case !strings.Contains(firstPair, "=") && looksWrapped(lines[taken-1], line):
			b.WriteString(" " + line)
		default:
			return b.String(), taken
		}
	}
	return b.String(), taken
}

// settle tidies and checks the figure's text, and works out what it offers.
func (f *Figure) settle() error {
	if f.Text = (experiment.Catalog{}).Canonical(f.Text.Without(siteKeys...)); len(f.Text.Keys()) == 0 {
		return errors.New("the figure is empty; give it an experiment, such as problem=rotation, or a link from the lab")
	}
	f.keys = experiment.Keys(f.Text)
	for _, key := range f.Text.Keys() {
		value, err := f.withPoint(key, f.Text.Get(key))
		if err != nil {
			return &param.Error{Key: key, Message: err.Error()}
		}
		f.Text = f.Text.With(key, value)
	}
	for _, file := range filesOf(f.Text) {
		if file.Name == "-" || !isRelative(file.Name) {
			return &param.Error{Key: file.Key, Message: param.Quote(file.Name) + " is not a file of the lesson's own site; put it beside the lesson and give its name"}
		}
	}
	if swept, _, _ := strings.Cut(f.Text.Get("sweep"), ":"); strings.TrimSpace(swept) == "data" {
		return &param.Error{Key: "sweep", Message: "a lesson's figure reads one data file; make a figure for each"}
	}
	if _, err := experiment.Parse(f.For("").String()); err != nil {
		return err
	}
	if controls := f.Text.Get("view.controls"); controls != "locked" {
		for _, key := range (experiment.Catalog{}).Controls(f.Text, controls) {
			f.offered = append(f.offered, key.Full)
		}
	}
	return nil
}

// FigureBlockOf returns an aurea block that holds text, with a key to a line and a line end after it.
func FigureBlockOf(text experiment.Text) string {
	var b strings.Builder
	b.WriteString("```aurea\n")
	for _, key := range text.Without(siteKeys...).Keys() {
		b.WriteString(experiment.Text{}.With(key, "").String())
		for i, line := range strings.Split(text.Get(key), "\n") {
			if i > 0 && line == "" {
				b.WriteString("%0A")
			} else if i > 0 {
				b.WriteString("\n  ")
			}
			b.WriteString(readable(line))
		}
		b.WriteByte('\n')
	}
	return b.String() + "```\n"
}

// readable escapes only what a line of a value would otherwise lose in a block.
func readable(line string) string {
	var b strings.Builder
	for at := 0; at < len(line); {
		r, size := utf8.DecodeRuneInString(line[at:])
		atEdge := at == 0 || at+size == len(line)
		if strings.ContainsRune("%&`\ufffd", r) || !unicode.IsPrint(r) || r == ' ' && atEdge {
			b.WriteString(percentEncoded(line[at : at+size]))
		} else {
			b.WriteRune(r)
		}
		at += size
	}
	return b.String()
}
