// Package xlsx turns a sheet of an Excel workbook into CSV. It unpacks and scans by itself,
// since archive/zip and encoding/xml would add 145 kB to the page, and it never holds a part's XML.
package xlsx

import (
	"cmp"
	"errors"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/dataset/internal/cells"
)

const (
	mostParts   = 20_000  // also of sheets, relationships and number formats
	mostTrusted = 4 << 20 // a part that declares more is measured before anything of it is kept
)

// Faults of the whole file.
var (
	ErrNoWorkbook = errors.New("the archive holds no workbook")
	errEncrypted  = errors.New("the workbook is encrypted; open it and save it without a password")
	errCut        = errors.New("the workbook is cut short; copy or download it again")
	errDamaged    = errors.New("the workbook is damaged; open it in a spreadsheet program and save it again, as .xlsx or CSV")
)

func tooMany(things string) error {
	return cells.PastLimit("the workbook has more than the limit of " + phrase.Whole(mostParts) + " " + things)
}

// Book is an open workbook.
type Book struct {
	Sheets []Sheet

	parts      map[string]*entry
	meter      cells.Meter
	most, left int // bytes to unpack
	buffer     []byte

	stringsPart, stylesPart string
	loaded                  bool
	strings                 []byte
	stringEnds              []int32
	styles                  []style

	from1904     bool
	recalculates bool // when it is opened, as its writer asks if it did not calculate
}

// Sheet is one tab of a workbook.
type Sheet struct {
	Name          string
	Hidden, Chart bool
	part          string
}

// Open lists the sheets of a workbook. No more than most bytes will be unpacked from it, nor written for a sheet.
func Open(content []byte, most int, meter cells.Meter) (*Book, error) {
	parts, err := directory(content)
	if err != nil {
		return nil, err
	}
	b := &Book{parts: parts, meter: meter, most: most, left: most, buffer: make([]byte, window)}
	main := "xl/workbook.xml"
	if err := b.relations("", func(_, kind, target string) {
		if kind == "officeDocument" {
			main = target
		}
	}); err != nil {
		return nil, err
	}
	if parts[main] == nil || strings.HasSuffix(main, ".bin") {
		return nil, ErrNoWorkbook
	}
	sheets := map[string]Sheet{}
	if err := b.relations(main, func(id, kind, target string) {
		switch kind {
		case "sharedStrings":
			b.stringsPart = target
		case "styles":
			b.stylesPart = target
		default:
			sheets[id] = Sheet{part: target, Chart: kind == "chartsheet"}
		}
	}); err != nil {
		return nil, err
	}
	return b, b.listSheets(main, sheets)
}

// admit counts a part against the limit, by the size that it declares.
func (b *Book) admit(name string) (*entry, error) {
	e := b.parts[name]
	if e == nil {
		return nil, errDamaged
	}
	if b.left -= max(e.size, len(e.packed)); b.left < 0 {
		return nil, tooLarge()
	}
	return e, e.fault
}

func (b *Book) scan(e *entry) *scanner { return &scanner{from: b.unpack(e), buffer: b.buffer} }

// open scans a part whose content is to be kept. One that the workbook lacks is empty.
// If it is large, it is measured first, and so are those that will be needed with it.
func (b *Book) open(name string, with ...*entry) *scanner {
	if b.parts[name] == nil {
		return &scanner{ended: true}
	}
	e, err := b.admit(name)
	for _, part := range append(with, e) {
		if err == nil && e.size > mostTrusted {
			err = b.unpack(part).drain(b.buffer)
		}
	}
	if err != nil {
		return &scanner{err: err}
	}
	return b.scan(e)
}

// relations visits the parts that a part refers to, with the last word of each one's type.
func (b *Book) relations(name string, visit func(id, kind, target string)) error {
	folder := name[:strings.LastIndexByte(name, '/')+1]
	s := b.open(folder + "_rels/" + name[len(folder):] + ".rels")
	for count := 0; s.next(); {
		if !s.at("Relationship") {
			continue
		}
		if count++; count > mostParts {
			return tooMany("parts")
		}
		kind := s.get("Type")
		visit(s.get("Id"), kind[strings.LastIndexByte(kind, '/')+1:], partName(folder, s.get("Target")))
	}
	return s.err
}

func (b *Book) listSheets(main string, byID map[string]Sheet) error {
	s := b.open(main)
	if s.next() && !s.at("workbook") {
		return ErrNoWorkbook
	}
	isSet := func(name string) bool { return s.get(name) == "1" || s.get(name) == "true" }
	for s.next() {
		switch {
		case s.at("workbookPr") && isSet("date1904"):
			b.from1904 = true
		case s.at("calcPr"):
			b.recalculates = isSet("fullCalcOnLoad")
		case !s.at("sheet"):
		case len(b.Sheets) == mostParts:
			return tooMany("sheets")
		default:
			sheet := byID[s.get("id")]
			sheet.Name, sheet.Hidden = s.get("name"), strings.HasSuffix(s.get("state"), "idden") // or veryHidden
			b.Sheets = append(b.Sheets, sheet)
		}
	}
	if len(b.Sheets) == 0 {
		return cmp.Or(s.err, errDamaged)
	}
	return s.err
}

// load reads the strings and styles that the sheets share, when the first sheet needs them.
func (b *Book) load(sheet *entry) error {
	if b.loaded {
		return nil
	}
	b.loaded = true
	if err := b.loadStyles(b.open(b.stylesPart, sheet)); err != nil {
		return err
	}
	s := b.open(b.stringsPart, sheet)
	for b.stringEnds = []int32{0}; s.next(); {
		if s.at("si") {
			s.text = s.text[:0]
			s.gatherRuns()
			b.strings = append(b.strings, cells.Trimmed(s.text)...)
			b.stringEnds = append(b.stringEnds, int32(len(b.strings)))
		}
	}
	return s.err
}
