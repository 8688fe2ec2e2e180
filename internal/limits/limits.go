// Package limits holds every limit on what Aurea takes, once. Past one, the answer is a quick refusal
// that names it, before any large allocation.
package limits

import (
	"errors"

	"github.com/aurea-vi/aurea/internal/phrase"
)

// The limits.
const (
	Unknowns  = 1_000_000
	Entries   = 25_000_000  // stored numbers: of a matrix, of a set, or of all the runs' solutions
	DataBytes = 200_000_000 // of a file, unpacked
	TextBytes = 64 << 10    // of an experiment string
	Keys      = 256         // in an experiment string: far more than any takes, and few enough to search
	Nesting   = 100         // levels of a formula
	Terms     = 10_000_000  // operations and entries that a model expands to, its derivatives included
	Runs      = 2000        // in one experiment, sweeps and seeds included
	MapSide   = 500         // cells along each side of a map, whose runs are counted apart

	Links = 200_000   // of a road network
	Trips = 2_000_000 // pairs of zones with traffic between them

	Players   = 20        // of a game
	Payoffs   = 5_000_000 // numbers in a game in strategic form, of all its players
	TreeNodes = 1_000_000 // of a game tree

	MethodBytes   = 16 << 10 // of a typed method's text
	MethodLines   = 100      // its statements
	MethodVectors = 120      // that it keeps, which together are held to Entries too
	Trials        = 5000     // of its line searches in one step: enough to shrink the largest number to the least by 0.7

	LessonBytes = 1 << 20 // of a lesson's text
	Figures     = 100     // in a lesson
	HandIns     = 5000    // marked at once
)

// The limits as messages give them.
var (
	UnknownsText = phrase.Whole(Unknowns)
	EntriesText  = phrase.Whole(Entries)
	DataSize     = phrase.Whole(DataBytes/1_000_000) + " MB"
	TextSize     = phrase.Whole(TextBytes>>10) + " kB"
	TermsText    = phrase.Whole(Terms)
	RunsText     = phrase.Whole(Runs)
	LessonSize   = phrase.Whole(LessonBytes>>20) + " MB"
	HandInsText  = phrase.Whole(HandIns)
)

// ErrExceeded is the cause of every refusal for a limit. Outside the module it is solver.ErrLimit.
var ErrExceeded = errors.New("past a limit")
