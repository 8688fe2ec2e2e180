package lab

import (
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/app/worker"
)

// Change says how much of the page is out of date.
type Change int

// The changes, each of which includes those before it.
const (
	Pictures Change = iota + 1 // only canvases
	Soon                       // the HTML too, but it may lag while a gesture lasts
	Now
)

// Host is what a Lab needs of the browser.
type Host interface {
	worker.Platform

	Changed(Change)
	// SetAddress records the experiment string in the URL, as a new entry of the history if push is set.
	SetAddress(text string, push bool)
	// Solved announces a finished experiment to the page around the lab.
	Solved(result func() string)
	// Focus moves the keyboard to the element with this id, once it is rendered.
	Focus(id string)

	// FetchData reads a file of the site.
	FetchData(name string, done func(*worker.File, error))
	Copy(text string, done func(ok bool))
	Download(name, mediaType, content string)
	DownloadPNG(name string, f plot.Figure, width, height float64, theme plot.Theme)
	// DownloadPage offers the whole lab as one HTML file, with the data file in it unless that is nil.
	DownloadPage(name, text string, data *worker.File, done func(error))
}

// fileHost is a Host that can reach into a file's bytes, so that a saved experiment can hold its data.
type fileHost interface {
	// Tail returns the last n bytes of a file.
	Tail(file *worker.File, n int) []byte
	// Unwrap makes a data file of what is left without so many bytes at each end.
	Unwrap(name string, file *worker.File, before, after int, done func(*worker.File, error))
	// DownloadWrapped offers a file's bytes between two texts.
	DownloadWrapped(name, before string, file *worker.File, after string)
}

// Surroundings are the facts about where a lab stands.
type Surroundings struct {
	// WholePage is set when the lab is the document, and not a part of someone else's.
	WholePage bool
	// IDPrefix keeps the ids of two labs in one tree apart.
	IDPrefix string
	// SiteURL is the root of the site; it is empty in a self-contained file.
	SiteURL string
	// PageURL is what a link to an experiment begins with.
	PageURL string
	// BaseURL is the folder of a lesson that another site's page holds or names; it is empty anywhere else.
	BaseURL string

	PrefersDark, ReducedMotion bool
}
