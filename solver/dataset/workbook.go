package dataset

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver/dataset/internal/xlsx"
	"github.com/aurea-vi/aurea/solver/param"
)

// mostUnpackedToGuess keeps Guess quick. Few workbooks that fit in its head unpack to more.
const mostUnpackedToGuess = 3 << 20

func isZip(content []byte) bool { return hasPrefix(content, "PK\x03\x04") }

func (r *reader) readWorkbook(content []byte) error {
	sheet, text, err := r.sheetText(content, MaxBytes)
	if err != nil {
		return err
	}
	const remedy = "; open the workbook in a spreadsheet program and save it"
	unsaved := ""
	if sheet.Uncalculated.Row > 0 {
		unsaved = "formula in cell " + sheet.Uncalculated.String() + " has no saved value, so it and any like it are missing cells" + remedy
	} else if sheet.Zero.Row > 0 {
		unsaved = "formula in cell " + sheet.Zero.String() + " is saved as 0, as all others are, and may never have been calculated" + remedy
	}
	if unsaved != "" {
		r.warn("The " + unsaved + ".")
	}
	err = r.readMade(text, "a workbook")
	if fault, ok := errors.AsType[*Error](err); ok {
		if fault.Line > 0 && fault.Column > 0 && fault.Column <= len(sheet.Columns) {
			fault.Message = "in cell " + xlsx.Place{Row: fault.Line, Column: sheet.Columns[fault.Column-1]}.String() + ", " + fault.Message
		}
		if unsaved != "" {
			fault.Message = "the " + unsaved + ". As it is, " + fault.Message
		} else if fault.Key == "" && fault.Cause == nil && !sheet.IsTable() {
			return r.offerSheets(fault)
		}
	}
	return err
}

// textOfWorkbook is for Guess.
func (r *reader) textOfWorkbook(head []byte) []byte {
	_, text, _ := r.sheetText(head, mostUnpackedToGuess)
	return text
}

// sheetText chooses a sheet and makes its text, within a limit on that and on what is unpacked.
func (r *reader) sheetText(content []byte, most int) (*xlsx.Survey, []byte, error) {
	book, err := xlsx.Open(content, most, r.makingPass)
	if err != nil {
		has := func(name string) bool { return bytes.Contains(content, []byte(name)) }
		if errors.Is(err, xlsx.ErrNoWorkbook) || !has("xl/") && !has("_rels") && !has("[Content_Types]") {
			return nil, nil, &Error{Message: "this is " + foreignZip(content)}
		}
		return nil, nil, r.refusal(err)
	}
	r.Summary.Format = excel
	for i, sheet := range book.Sheets {
		name := display([]byte(sheet.Name))
		if name == "" {
			name = itoa(i + 1)
		}
		r.Summary.Sheets = append(r.Summary.Sheets, name)
	}
	choose := r.firstTable
	if r.values.Has("sheet") {
		choose = r.namedSheet
	}
	sheet, err := choose(book)
	if err != nil {
		return nil, nil, err
	}
	text, err := sheet.Text()
	if err != nil {
		return nil, nil, r.refusal(err)
	}
	return sheet, text, nil
}

func (r *reader) namedSheet(book *xlsx.Book) (*xlsx.Survey, error) {
	name, names := display([]byte(r.values["sheet"])), r.Summary.Sheets
	i := slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) }) // no two differ only so
	if n, ok := wholeNumber([]byte(name)); i < 0 && ok && n <= len(names) {
		i = n - 1
	}
	if i < 0 {
		return nil, unknownName("sheet", "sheet", name, names, len(names))
	}
	r.Summary.Sheet = names[i]
	if book.Sheets[i].Chart {
		return nil, r.refuseSheet("is a chart, without cells")
	}
	sheet, err := book.Survey(i)
	if err != nil {
		return nil, r.refusal(err)
	}
	if sheet.Cells == 0 {
		return nil, r.refuseSheet("is empty")
	}
	return sheet, nil
}

//go:noinline
func (r *reader) refuseSheet(fault string) error {
	return r.offerSheets(&Error{Message: "the sheet " + param.Quote(r.Summary.Sheet) + " " + fault})
}

// firstTable returns the first sheet in view that has a table, or else the one with the most numbers.
func (r *reader) firstTable(book *xlsx.Book) (best *xlsx.Survey, err error) {
	for i, tab := range book.Sheets {
		if tab.Hidden || tab.Chart {
			continue
		}
		sheet, err := book.Survey(i)
		if err != nil {
			return nil, r.refusal(err)
		}
		if sheet.IsTable() || sheet.Cells > 0 && (best == nil || sheet.Numbers > best.Numbers) {
			best, r.Summary.Sheet = sheet, r.Summary.Sheets[i]
		}
		if sheet.IsTable() {
			break
		}
	}
	if best == nil {
		if !slices.ContainsFunc(book.Sheets, func(tab xlsx.Sheet) bool { return tab.Hidden }) {
			return nil, &Error{Message: "the workbook has no cell with anything in it"}
		}
		return nil, r.offerSheets(&Error{Message: "the sheets that are not hidden are empty"})
	}
	if others := r.otherSheets(); len(others) > 0 {
		r.warn("Read the sheet " + param.Quote(r.Summary.Sheet) + ". Set sheet to read another: " + listed(others) + ".")
	}
	return best, nil
}

//go:noinline
func (r *reader) otherSheets() (others []string) {
	for _, name := range r.Summary.Sheets {
		if name != r.Summary.Sheet {
			others = append(others, name)
		}
	}
	return others
}

// offerSheets adds to a fault that another sheet may be the one.
func (r *reader) offerSheets(fault *Error) *Error {
	if others := r.otherSheets(); len(others) > 0 {
		fault.Key, fault.Candidates = "sheet", others
		fault.Message += ". Set sheet to read another: " + listed(others)
	}
	return fault
}
