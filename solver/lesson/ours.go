package lesson

import (
	"embed"
	"slices"
	"strings"
	"sync"
)

// Entry is one of Aurea's own lessons. Its ID is that of the preset of its first figure.
type Entry struct{ ID, Title, Source string }

//go:embed lessons/*.md
var ourFiles embed.FS

var ours = sync.OnceValue(func() []Entry {
	var entries []Entry
	files, _ := ourFiles.ReadDir("lessons") // what is embedded can be read
	for _, file := range files {
		content, _ := ourFiles.ReadFile("lessons/" + file.Name())
		source := strings.ReplaceAll(string(content), "\r\n", "\n")
		_, id, _ := strings.Cut(strings.TrimSuffix(file.Name(), ".md"), "-")
		heading, _, _ := strings.Cut(source, "\n")
		entries = append(entries, Entry{id, strings.TrimPrefix(heading, "# "), source})
	}
	return entries
})

// Ours returns Aurea's own lessons, in reading order.
func Ours() []Entry { return slices.Clone(ours()) }

// Lookup finds one of Aurea's own lessons.
func Lookup(id string) (Entry, bool) {
	if i := slices.IndexFunc(ours(), func(e Entry) bool { return e.ID == id }); i >= 0 {
		return ours()[i], true
	}
	return Entry{}, false
}
