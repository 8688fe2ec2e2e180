package experiment

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// FurtherFiles lists the files beside its data file that t asks for and does not hold, without their content.
// One that it does not name has the name that follows from the data file's. Those of them that it can do without
// come last, and are counted in optional. [dataset.Join] makes them one content with the data file.
func (t Text) FurtherFiles() (parts []dataset.Part, optional int) {
	t = t.Expanded()
	problem, _ := problems.Lookup(t.Get("problem"))
	for _, file := range problem.Files {
		switch name, held, isGuess := t.further(file); {
		case name == "" || held != "":
		case !isGuess || !file.Optional:
			parts = append([]dataset.Part{{Key: file.Key, Name: name}}, parts...)
		case t.Get(problem.Files[0].Key) == "": // whoever names the others would have named this too
			parts, optional = append(parts, dataset.Part{Key: file.Key, Name: name}), optional+1
		}
	}
	return parts, optional
}

// further takes apart the key of a further file, as [Text.Data] does. Where t has no such key, the name is a guess or "".
func (t Text) further(file problems.File) (name, held string, isGuess bool) {
	if name, held, _ = strings.Cut(t.Get(file.Key), beforeTable); name+held == "" && file.Beside != nil {
		name = file.Beside(t.DataFile())
		return name, "", name != ""
	}
	return name, held, false
}

// readOwn gives a problem's own reader its files. A further one is in the string, or joined to content, or to be had from open.
func (v *variant) readOwn(ctx context.Context, content []byte, open func(string) ([]byte, error)) (*dataset.Dataset, error) {
	content, joined := dataset.Split(content)
	name, _ := v.text.Data()
	parts, fetched := []dataset.Part{{Key: DataParam.Key, Name: name, Content: content}}, []dataset.Part(nil)
	spare := 0 // the place of a file that nobody has asked for
	for _, file := range v.problem.Files {
		name, held, isGuess := v.text.further(file)
		part := dataset.Part{Key: file.Key, Name: name}
		for _, other := range joined {
			if other.Key == file.Key && (name == "" || isGuess || name == other.Name) {
				part = other
			}
		}
		var err error
		switch {
		case held != "":
			part.Name, part.Content = name, []byte(held)
		case part.Content != nil || name == "":
		case open == nil:
			err = notSupplied(file.Key, name)
		default:
			if part.Content, err = open(name); err == nil {
				fetched = append(fetched, dataset.Part{Key: file.Key, Name: name})
			}
		}
		if isGuess && file.Optional {
			spare = len(parts)
		}
		if err != nil && !isGuess {
			return nil, err
		} else if err != nil && !file.Optional {
			return nil, &dataset.Error{File: parts[0].Name, Cause: err, Message: "its " + file.Key + " were looked for in " + param.Quote(name) +
				", which could not be had; give that file too, or name another as " + file.Key}
		}
		parts = append(parts, part)
	}
	data, err := v.readParts(ctx, parts)
	if fault, ok := errors.AsType[*dataset.Error](err); ok && spare > 0 && fault.File == parts[spare].Name {
		parts[spare].Content = nil
		if data, err = v.readParts(ctx, parts); err == nil {
			data.Summary.Warnings = append(data.Summary.Warnings, "Did without "+fault.Error()+".")
		}
	}
	if err == nil {
		data.Summary.Beside = fetched
	}
	return data, err
}

func (v *variant) readParts(ctx context.Context, parts []dataset.Part) (*dataset.Dataset, error) {
	sources := make([]*dataset.Source, len(parts))
	for i, part := range parts {
		if part.Content == nil && i > 0 {
			continue
		}
		var err error
		if part.Name == "-" {
			part.Name = "standard input"
		}
		values := v.reading
		if i > 0 {
			values = nil // they say how to read the data file
		}
		if sources[i], err = dataset.Open(ctx, cmp.Or(part.Name, part.Key), part.Content, values); err != nil {
			return nil, blameFile(err, cmp.Or(part.Name, part.Key))
		}
	}
	data, err := v.problem.Read(sources)
	if err != nil {
		return nil, blameFile(err, sources[0].Name)
	}
	return data, nil
}

// blameFile names the file in a fault that does not say where it lies.
func blameFile(err error, name string) error {
	if fault, ok := errors.AsType[*dataset.Error](err); ok {
		fault.File = cmp.Or(fault.File, name)
	}
	return err
}
