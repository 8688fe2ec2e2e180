package experiment

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// ErrNoData is the cause, for errors.Is, when an experiment needs a file that its [Options] do not supply.
var ErrNoData = errors.New("data file not supplied")

// beforeTable stands between a name and the table itself, in a value of the key data that holds both.
const beforeTable = ":\n"

// Data takes apart the value of the key data: the name of a file and, if the string holds it, its content.
func (t Text) Data() (name, content string) {
	name, content, _ = strings.Cut(t.Get(DataParam.Key), beforeTable)
	return name, content
}

// WithData returns t with the key data set to a file's name and, unless it is empty, to its content too.
func (t Text) WithData(name, content string) Text {
	if name = strings.ReplaceAll(name, "\n", " "); content != "" {
		name += beforeTable + content
	}
	return t.With(DataParam.Key, name)
}

// DataFile returns the name of the file that t asks for, or "" if it names none or holds its table itself.
func (t Text) DataFile() string {
	if name, content := t.Data(); content == "" {
		return name
	}
	return ""
}

// DataName returns the file that the experiment asks for, or "".
func (e *Experiment) DataName() string { return e.variants[0].text.DataFile() }

// DataKey returns a text that is the same for all experiments that name the same file and read it
// in the same way, so that a caller can keep the result of ReadData for as long as the file is unchanged.
func (e *Experiment) DataKey() string { return e.variants[0].dataKey() }

// ReadData reads the content of the experiment's data file, for Options.Data. A fault in the file
// is a *dataset.Error. If progress is not nil, it is told now and then how much is done.
func (e *Experiment) ReadData(ctx context.Context, content []byte, progress func(done, total int)) (*dataset.Dataset, error) {
	return e.variants[0].readData(ctx, content, nil, progress)
}

// For returns the experiment as it is meant for a file with this content. That is e, unless it leaves
// its problem to be told from the file, and the file is a network or a game. [Experiment.Start] asks this itself.
func (e *Experiment) For(content []byte) (*Experiment, error) {
	if e.variants[0].presumed && e.sweepKey != DataParam.Key {
		if problem, _ := e.catalog.Problem(problems.OwnerOf(content)); problem.Data == dataset.Own {
			return e.catalog.Parse(Text{}.With("problem", problem.ID).Merge(e.text.Without("problem")).String())
		}
	}
	return e, nil
}

func (v *variant) dataName() string { return v.text.Get(DataParam.Key) }

func (v *variant) dataKey() string {
	key := strconv.Itoa(int(v.problem.Data)) + strconv.Quote(v.dataName()) + strconv.FormatBool(v.presumed)
	if v.problem.Data == dataset.Own {
		key += v.problem.ID
	}
	for _, file := range v.problem.Files {
		key += strconv.Quote(v.own[file.Key])
	}
	for _, spec := range dataset.Params {
		key += strconv.Quote(v.reading[spec.Key])
	}
	return key
}

// readData fetches any further files with open, which may be nil.
func (v *variant) readData(ctx context.Context, content []byte, open func(string) ([]byte, error), progress func(done, total int)) (*dataset.Dataset, error) {
	switch {
	case v.problem.Data == 0:
		return nil, v.takesNoData()
	case v.problem.Data == dataset.Own:
		return v.readOwn(ctx, content, open)
	case v.presumed && v.reading["sheet"] == "":
		if id := problems.ForFile(content); id != v.problem.ID {
			return nil, askForProblem(id)
		}
	}
	data, err := dataset.Read(ctx, content, v.problem.Data, v.reading, progress)
	if fault, ok := errors.AsType[*dataset.Error](err); ok && fault.Cause == nil && fault.Key != "label" {
		if id := problems.OwnerOf(content); id != "" && !strings.Contains(fault.Message, "problem="+id) {
			fault.Message += "; the file seems to be for problem=" + id
		}
	}
	return data, err
}

// askForProblem is the fault of a file that is not a fit's, given what [problems.ForFile] made of it.
func askForProblem(likely string) error {
	const numbers = "problem=game for payoffs, problem=affine for F = Mx + q, or problem=fit to predict one of its columns"
	fault := &dataset.Error{Key: "problem", Candidates: []string{"game", "affine", tableProblem}}
	switch likely {
	case "game", "affine":
		fault.Message = "this looks like a matrix, and not like rows of examples; set " + numbers
	case "":
		fault.Candidates = append([]string{gameProblem}, fault.Candidates...)
		fault.Message = "each cell could be a pair of payoffs, or one number with a decimal comma; set problem=nash for pairs, or else " + numbers
	default:
		fault.Candidates, fault.Message = []string{likely}, "this file is for another problem; set problem="+likely
	}
	return fault
}

func (v *variant) takesNoData() error {
	return &param.Error{Key: DataParam.Key, Message: "the problem " + v.problem.ID + " takes no data file"}
}

// dataSource hands each variant its data. Variants come in order, so it remembers only the last file.
type dataSource struct {
	ctx     context.Context //nolint:containedctx // a sweep reads its later files in mid-session
	options Options
	first   *variant // the one that Options.Data and Options.Content are for

	name    string
	content []byte
	key     string
	data    *dataset.Dataset
}

func newDataSource(ctx context.Context, first *variant, options Options) *dataSource {
	return &dataSource{ctx: ctx, options: options, first: first, name: first.dataName(), content: options.Content}
}

// load returns the data of a variant, or nil if it has none.
func (s *dataSource) load(v *variant) (*dataset.Dataset, error) {
	name, key := v.dataName(), v.dataKey()
	switch {
	case name == "" && s.options.Data == nil && s.options.Content == nil:
		return nil, nil
	case v.problem.Data == 0:
		return nil, v.takesNoData()
	case s.options.Data != nil && key == s.first.dataKey():
		return s.options.Data, nil
	case key == s.key:
		return s.data, nil
	}
	if err := s.fetch(v); err != nil {
		return nil, err
	}
	data, err := v.readData(s.ctx, s.content, s.options.Open, s.options.ReadProgress)
	if err != nil {
		return nil, err
	}
	s.key, s.data = key, data
	return data, nil
}

// fetch makes content that of a variant's file.
func (s *dataSource) fetch(v *variant) error {
	if s.content == nil || v.dataName() != s.name {
		content, err := s.open(v)
		if err != nil {
			return err
		}
		s.name, s.content = v.dataName(), content
	}
	return nil
}

func (s *dataSource) open(v *variant) ([]byte, error) {
	name, held := v.text.Data()
	switch {
	case strings.Contains(name, "\n"):
		return nil, &param.Error{Key: DataParam.Key, Message: "a table follows a name, a colon and a line break, as in data=mine:%0A1,2%0A3,4"}
	case held != "":
		return []byte(held), nil
	case s.options.Open != nil:
		return s.options.Open(name)
	case v.dataName() == s.first.dataName() && s.options.Data != nil:
		return nil, &param.Error{Key: "sweep", Cause: ErrNoData, Message: "this sweep reads the file in several ways, so it needs the file's content"}
	}
	return nil, notSupplied(DataParam.Key, name)
}

func notSupplied(key, name string) error {
	return &param.Error{Key: key, Cause: ErrNoData, Message: "the experiment needs the file " + param.Quote(name) + ", which was not supplied"}
}

// isCancellation reports whether err only says that a context has ended.
func isCancellation(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}
