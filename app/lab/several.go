package lab

import (
	"errors"
	"path"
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
// If one that is needed cannot be had, it gives what it has, that one's name and the error.
func Gather(text experiment.Text, data []byte, fetch func(part dataset.Part, done func([]byte, error)), done func(joined []byte, missing string, err error)) {
	parts, optional := text.FurtherFiles()
	_, joined := dataset.Split(data)
	var next func(data []byte, parts []dataset.Part)
	next = func(data []byte, parts []dataset.Part) {
		if len(parts) == 0 {
			done(data, "", nil)
			return
		}
		part := parts[0]
		if slices.ContainsFunc(joined, func(has dataset.Part) bool { return has.Key == part.Key && has.Name == part.Name }) {
			next(data, parts[1:])
			return
		}
		fetch(part, func(content []byte, err error) {
			if part.Content = content; err == nil {
				next(dataset.Join(data, part), parts[1:])
			} else if len(parts) <= optional {
				next(data, parts[1:])
			} else {
				done(data, part.Name, err)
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

// key returns the key of a network's file: by its content, or by its name if that does not say. Other files have none.
func (g Given) key(amongOthers bool) string {
	key := problems.KeyForFile(g.Head)
	if name := strings.ToLower(g.File.Name); key == "" && amongOthers && !hasOwner(g.Head) {
		for _, word := range nameWords(strings.ReplaceAll(name, "_", " ")) {
			if slices.Contains([]string{"trips", "trip", "od", "demand"}, word) {
				return "trips"
			} else if slices.Contains([]string{"nodes", "node"}, word) {
				return "nodes"
			}
		}
	}
	return key
}

// stem returns what the files of one network have in common, where they are named as TNTP's are; or "".
func stem(name string) string {
	if at := strings.LastIndex(name, "_"); at > 0 && strings.Contains(name[at:], ".tntp") {
		return path.Base(name[:at])
	}
	return ""
}

// collect puts those of the files that are a network's with the ones that the visitor gave before, and reports whether there were any.
// waiting says that those could not be read as they were.
func (l *Lab) collect(given []Given, waiting bool) (isNetwork bool, err error) {
	var fresh parts
	var unknown []Given
	among := waiting || l.takesSeveral() || slices.ContainsFunc(given, func(g Given) bool { return g.key(false) != "" })
	for _, g := range given {
		switch key := g.key(among); {
		case key == "":
			unknown = append(unknown, g)
		case fresh.has(key):
			return true, errors.New(fresh.name(key) + " and " + g.File.Name + " hold the same part of a network; open one network at a time")
		case key != "flows":
			fresh = append(fresh, dataset.Part{Key: key, Name: g.File.Name, Content: l.content(g.File)})
		}
	}
	before := l.parts
	if current, held := l.Expanded.Data(); !waiting && l.takesSeveral() && (held != "" || l.File() != nil) {
		before = partsOf(current, append([]byte(held), l.content(l.File())...))
	} else if !waiting {
		before = nil
	}
	// One file that says nothing must be the links or the trips, if only those are missing.
	has := func(key string) bool { return fresh.has(key) || waiting && before.has(key) }
	if len(unknown) == 1 && has("data") != has("trips") && !hasOwner(unknown[0].Head) {
		part := dataset.Part{Key: "data", Name: unknown[0].File.Name, Content: l.content(unknown[0].File)}
		if has("data") {
			part.Key = "trips"
		}
		fresh = append(fresh, part)
	}
	if fresh == nil {
		return false, nil
	}
	// Other links bring their own trips, but a newer version of the same keeps them.
	otherLinks := fresh.has("data") && before.has("data") && fresh.name("data") != before.name("data")
	l.parts = append(slices.DeleteFunc(before, func(old dataset.Part) bool {
		own, other := stem(old.Name), stem(fresh[0].Name)
		return otherLinks || fresh.has(old.Key) || own != "" && other != "" && !strings.HasPrefix(own, other) && !strings.HasPrefix(other, own)
	}), fresh...)
	return true, nil
}

func (l *Lab) takesSeveral() bool {
	problem, _ := l.Problem()
	return problem.Files != nil
}

// parts are the files of a network, as far as the visitor has given them.
type parts []dataset.Part

func partsOf(name string, joined []byte) parts {
	content, further := dataset.Split(joined)
	return append(parts{{Key: "data", Name: name, Content: content}}, further...)
}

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
		if text = l.withProblem("traffic"); !l.takesSeveral() {
			text = l.withOthers(text, "auto")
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
