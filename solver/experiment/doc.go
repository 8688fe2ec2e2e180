// Package experiment reads, checks and runs experiment strings, such as
//
//	problem=sun&m=300&methods=grads,egraal&grads.mu=0.7
//
// One such text describes a run everywhere: in a link, an embed, a script and the terminal.
// The same text gives the same problem in every release, natively and in WebAssembly.
//
// [Text] is the string taken apart, for editing. [Parse] checks it. [Run] solves it and returns a
// [Report]; a [Session] does the same a little at a time, so that long runs can be drawn as they go.
// With a [Catalog], a program does both with methods and problems of its own.
package experiment
