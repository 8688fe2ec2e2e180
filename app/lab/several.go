package lab

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/problems"
)

// A problem may read several files. The lab joins them into one under the name of the first,
// so that the worker, a link, a saved experiment and an exported page still have one file to carry.

// Gather gives done the data joined with the further files that text names, which fetch supplies by their key and name.
// If one that is needed cannot be had, it gives that one's name and the error.
func Gather(text experiment.Text, data []byte, fetch func(part dataset.Part, done func([]byte, error)), done func(joined []byte, missing string, err error)) {
	parts, optional := text.FurtherFiles()
	var next func(data []byte, parts []dataset.Part)
	next = func(data []byte, parts []dataset.Part) {
		if len(parts) == 0 {
			done(data, "", nil)
			return
		}
		part := parts[0]
		fetch(part, func(content []byte, err error) {
			if part.Content = content; err == nil {
				next(dataset.Join(data, part), parts[1:])
			} else if len(parts) <= optional {
				next(data, parts[1:])
			} else {
				done(nil, part.Name, err)
			}
		})
	}
	next(data, parts)
}

// furtherNames tells apart the sets of further files that experiments name.
func furtherNames(text experiment.Text) (names string) {
	parts, _ := text.FurtherFiles()
	for _, part := range parts {
		names += part.Heading()
	}
	return names
}

// fetchAll gives done all the files that text names, as one; or else the name of the first that is missing.
func (l *Lab) fetchAll(text experiment.Text, fetch func(string, func(*worker.File, error)), done func(file *worker.File, missing string, err error)) {
	name, further := text.DataFile(), furtherNames(text)
	fetch(name, func(file *worker.File, err error) {
		if err != nil || further == "" {
			done(file, name, err)
			return
		}
		Gather(text, l.content(file), func(part dataset.Part, done func([]byte, error)) {
			fetch(part.Name, func(file *worker.File, err error) { done(l.content(file), err) })
		}, func(joined []byte, missing string, err error) {
			whole := l.fileWith(name, joined)
			whole.OfSite, whole.Further = file.OfSite, further
			done(whole, missing, err)
		})
	})
}

func (l *Lab) fileWith(name string, content []byte) *worker.File {
	if files, ok := l.host.(interface{ Lend([]byte) any }); ok {
		return &worker.File{Name: name, Content: files.Lend(content)}
	}
	return &worker.File{Name: name, Content: content}
}

// Given is a file from the visitor, with the start of its content, up to HeadBytes.
type Given struct {
	File *worker.File
	Head []byte
}

// collect gives the files their keys, if any of them belongs to a network or one waits for its trips.
// Each then takes the place of the one with its key among those that the visitor has given before.
func (l *Lab) collect(given []Given, waiting bool) (isNetwork bool) {
	keys := make([]string, len(given))
	for i, g := range given {
		keys[i] = problems.KeyForFile(g.Head)
	}
	if cmp.Or(keys...) == "" && !(waiting && l.parts.has("data") && !l.parts.has("trips")) {
		return false
	}
	current, held := l.Expanded.Data()
	switch at := slices.Index(keys, "data"); {
	case waiting && (at < 0 || !l.parts.has("data")):
	case at >= 0 && given[at].File.Name == l.parts.name("data"): // a newer version of the links keeps its trips
	case at >= 0 || !l.takesSeveral() || held == "" && l.File() == nil:
		l.parts = nil
	default:
		content := l.content(l.File())
		if held != "" {
			content = []byte(held)
		}
		content, further := dataset.Split(content)
		l.parts = append(parts{{Key: "data", Name: current, Content: content}}, further...)
	}
	for i, g := range given {
		for _, free := range [...]string{"data", "trips", "nodes"} {
			// Nodes are not needed, so a file that does not say what it holds may be a README.
			if keys[i] == "" && !l.parts.has(free) && !slices.Contains(keys, free) && (free != "nodes" || strings.Contains(strings.ToLower(g.File.Name), "node")) {
				keys[i] = free
			}
		}
		l.parts = slices.DeleteFunc(l.parts, func(p dataset.Part) bool { return p.Key == keys[i] })
		if keys[i] != "" && keys[i] != "flows" {
			l.parts = append(l.parts, dataset.Part{Key: keys[i], Name: g.File.Name, Content: l.content(g.File)})
		}
	}
	return true
}

func (l *Lab) takesSeveral() bool {
	problem, _ := l.Problem()
	return problem.Files != nil
}

// parts are the files of a network, as far as the visitor has given them.
type parts []dataset.Part

func (p parts) index(key string) int {
	return slices.IndexFunc(p, func(part dataset.Part) bool { return part.Key == key })
}

func (p parts) has(key string) bool { return p.index(key) >= 0 }

func (p parts) name(key string) string {
	if !p.has(key) {
		return ""
	}
	return p[p.index(key)].Name
}

// openParts tries the files of a network as one. What was closed and tolled stays if the links have kept their name.
func (l *Lab) openParts() error {
	at := l.parts.index("data")
	if at < 0 {
		return errors.New("this is only a part of a network; now open the file of its links, or drop all its files together")
	}
	name, further := l.parts[at].Name, slices.Delete(slices.Clone(l.parts), at, at+1)
	joined := dataset.Join(l.parts[at].Content, further...)
	text := l.Text
	if last, _ := l.Expanded.Data(); l.Wanted == nil && (last != name || !l.takesSeveral()) {
		l.Load.guessed = true
		text = l.withOthers(l.withProblem(problems.ForFile(l.parts[at].Content)), "auto")
		if l.takesSeveral() {
			text = l.withProblem(l.Expanded.Get("problem"))
		}
	}
	text = withData(text, name, joined[:min(len(joined), HeadBytes)]).Without("trips", "nodes")
	for _, part := range further {
		text = text.With(part.Key, part.Name)
	}
	l.Load.Name = name
	l.Load.try(text, l.fileWith(name, joined))
	return nil
}
