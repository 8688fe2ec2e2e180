package dataset

import (
	"slices"

	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// splitLabel moves the column of labels, or of q, from A to B.
func (m *market) splitLabel() error {
	if m.task == Matrix {
		return nil
	}
	label, err := m.chooseLabel()
	if err != nil {
		return err
	}
	if label >= 0 {
		m.takeColumn(int32(label))
	}
	return m.checkLabelled()
}

// checkLabelled finishes a matrix whose labels, or q, are numbers in B.
func (m *market) checkLabelled() error {
	switch {
	case m.task == AffineOperator:
		return m.checkSquare()
	case m.A.Cols == 0:
		return &Error{Message: "the matrix has no column besides the label"}
	case !m.wantsClasses():
		return nil
	}
	return m.signNumbers()
}

func (m *market) chooseLabel() (int, error) {
	var twoValued []int
	if m.task.labelled() {
		twoValued = twoValuedColumns(m.A)
	}
	for _, j := range twoValued[:min(len(twoValued), mostFields)] {
		m.Summary.Candidates = append(m.Summary.Candidates, itoa(j+1))
	}
	if m.Summary.Candidates == nil {
		m.Summary.Candidates = slices.Compact([]string{"1", itoa(m.cols)})
	}
	switch given, ok := wholeNumber([]byte(m.values["label"])); {
	case ok && given >= 1 && given <= m.cols:
		return given - 1, nil
	case m.withoutOffset():
		return -1, nil
	case m.values.Has("label"):
		return -1, &Error{Key: "label", Candidates: m.Summary.Candidates, Message: "there is no column " +
			param.Quote(m.values["label"]) + "; set label to a number from 1 to " + itoa(m.cols)}
	case m.task == AffineOperator && m.cols == m.rows+1:
		return m.rows, nil
	case m.task == AffineOperator:
		return -1, nil
	case len(twoValued) != 1:
		return -1, m.askLabel("this "+m.Summary.Format+" file does not say which column is the label", m.Summary.Candidates)
	}
	m.warnGuessedLabel(itoa(twoValued[0]+1), onlyTwoValued)
	return twoValued[0], nil
}

func twoValuedColumns(a sparse.CSR) (found []int) {
	columns := make([]struct {
		first, second float64
		stored, count int
	}, a.Cols)
	for k, j := range a.Index {
		c, v := &columns[j], a.Value[k]
		if c.stored++; v != c.first && v != c.second {
			c.first, c.second, c.count = v, c.first, c.count+1
		}
	}
	for j, c := range columns {
		if c.count == 2 && c.stored == a.Rows || c.count == 1 && c.stored < a.Rows {
			found = append(found, j)
		}
	}
	return found
}

func (m *market) takeColumn(label int32) {
	m.B, m.Summary.Label = make([]float64, m.rows), itoa(int(label)+1)
	rewrite(&m.A, func(i int, j int32, v float64) (int32, float64) {
		switch {
		case j == label:
			m.B[i], v = v, 0
		case j > label:
			j--
		}
		return j, v
	})
	m.A.Cols--
	switch int(label) {
	case m.A.Cols:
	case 0:
		m.Summary.FirstIndex = 2
	default:
		m.Summary.Names = slices.Delete(append(m.Names(), itoa(m.cols)), int(label), int(label)+1)
	}
}
