package dataset

import (
	"bytes"
	"slices"

	"github.com/aurea-vi/aurea/internal/phrase"
)

// readPairs adds the rest of a line to the row in hand, and reports whether it had every value.
func (p *libsvm) readPairs(w words) (complete bool, err error) {
	start, tidy := w, true
	for complete = true; ; tidy = false {
		if len(p.gaps.numbers) == 0 {
			w.to = p.rows.addUsualPairs(w.text, w.to)
		}
		if len(w.next()) == 0 {
			break
		}
		index, v, present, err := p.readPair(&w)
		if err != nil {
			return false, err
		}
		if complete = complete && present; index >= 0 {
			p.rows.add(index, v)
		}
		if p.rows.row().Len() > MaxColumns+1 {
			return false, pastLimit(w.line, MaxColumns, "columns")
		}
	}
	row := p.rows.row()
	if !tidy {
		row.sort()
		if err := repeatedIndex(start, row.index); err != nil {
			return false, err
		}
	}
	if n := len(row.index); n > 0 {
		p.least = min(p.least, int(row.index[0]))
		if int(row.index[n-1]) > p.most {
			p.most, p.mostLine = int(row.index[n-1]), w.line
		}
	}
	p.noteFirstIndex(row.index)
	if !tidy {
		p.rows.dropZeros()
	}
	return complete, nil
}

// addUsualPairs is the hot loop. It adds items " index:value" for as long as their indices rise and their
// values are plain and not 0, and returns the place of the first other item.
func (b *builder) addUsualPairs(line []byte, at int) int {
	indices, values := b.Index, b.Value
	for last := -1; at < len(line) && line[at] == ' '; {
		i, index := at+1, 0
		for ; i < len(line) && isDigit(line[i]) && index <= MaxColumns; i++ {
			index = 10*index + int(line[i]-'0')
		}
		if i == at+1 || i+1 >= len(line) || line[i] != ':' || index > MaxColumns || index <= last {
			break
		}
		end := i + 2
		for end < len(line) && line[end] > ' ' {
			end++
		}
		v := float64(line[i+1] - '0')
		if end > i+2 || v > 9 {
			v, _ = plainNumber(line[i+1 : end])
		}
		if v == 0 {
			break
		}
		indices, values, last, at = append(indices, int32(index)), append(values, v), index, end
	}
	b.Index, b.Value = indices, values
	return at
}

// readPair reads the word that w has just passed. The index is −1 if it is no entry of the row.
func (p *libsvm) readPair(w *words) (index int, v float64, present bool, err error) {
	item := w.text[w.from:w.to]
	name, value, found := bytes.Cut(item, []byte(":"))
	index, isIndex := wholeNumber(bytes.TrimPrefix(name, []byte("+")))
	v, isNumber := ungroupedNumber(value)
	switch {
	case !found:
		err = w.fault(0, quote(item)+" is not index:value")
	case !isIndex && !isExtra(name):
		err = w.fault(0, "the index "+quote(name)+" is not a whole number from 0 up")
	case index > MaxColumns:
		err = w.pastLimit("the index " + quote(name) + " is past the limit of " + phrase.Whole(MaxColumns) + " columns")
	case len(value) == 0:
		err = w.fault(0, quote(item)+" has no value after its colon")
	case !isIndex && isNumber:
		p.costs = p.costs || len(name) == len("cost")
		return -1, 0, true, nil
	case isNumber && !slices.Contains(p.gaps.numbers, v):
		return index, v, true, nil
	case !isIndex || !isNumber && p.gaps.wordKind(value) != gap:
		err = w.fault(len(name)+1, notNumber(value))
	case !p.task.labelled():
		err = w.fault(len(name)+1, gapInMatrix)
	}
	return index, 0, false, err
}

const gapInMatrix = "a value is missing, and a matrix needs them all"

// repeatedIndex points at the second use of an index, if the sorted ones of a line have one.
func repeatedIndex(w words, sorted []int32) error {
	for k := 1; k < len(sorted); k++ {
		if sorted[k] != sorted[k-1] {
			continue
		}
		for uses := 0; uses < 2 && len(w.next()) > 0; {
			name, _, _ := bytes.Cut(w.text[w.from:w.to], []byte(":"))
			if index, ok := wholeNumber(name); ok && index == int(sorted[k]) {
				uses++
			}
		}
		return w.fault(0, "the index "+itoa(int(sorted[k]))+" is used twice in this line")
	}
	return nil
}
