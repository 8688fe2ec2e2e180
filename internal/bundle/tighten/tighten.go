// Package tighten is the second stage of making the page's wasm smaller, after package shrink.
//
// Go gives each call and each block of a function a pc, and lists them all in a switch and in the runtime's tables.
// This package lifts a function out of that form, keeps only the pcs at which it can be entered, and writes the
// function and its tables again, so that they differ as little as possible from those of other functions.
// Then it puts like functions side by side. It also clears what is never read of the types that have no name.
// The program behaves as a shrunk one does. Its stack frames, and what the collector finds in them, are unchanged.
//
// It knows the same release of Go as package shrink. Before changing that, compare cmd/internal/obj/wasm
// with lift.go, the runtime's _func, findfunc and pcvalue with records.go and columns.go, and abi.Type and
// the compiler's type switches with types.go.
package tighten

import (
	"fmt"

	"github.com/aurea-vi/aurea/internal/bundle/shrink"
)

// A program is a module with what is known of its functions.
type program struct {
	*module
	fatal                    map[int64]bool
	push, pushNext, sigpanic int64
}

// Wasm shrinks a module from Go's linker and then tightens it. It refuses what shrink.Wasm refuses, with the same error.
func Wasm(linked []byte) (tight []byte, err error) {
	shrunk, err := shrink.Wasm(linked)
	if err != nil {
		return nil, err
	}
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("tightening the wasm: %v", r)
		}
	}()
	p := &program{module: parseModule(shrunk), fatal: map[int64]bool{}}
	p.push = int64(p.imports + len(p.bodies) - 1)
	p.pushNext = p.addPushNext()

	at := findLayout(p.memory)
	p.blankTypes(p.memory[at.types:at.typesEnd])
	records := readRecords(p.memory, parseModule(linked).memory, at)
	for _, r := range records {
		p.fatal[p.numberOf(r)] = isFatal(r.name)
		if r.name == "runtime.sigpanic" {
			p.sigpanic = p.numberOf(r)
		}
	}
	for _, r := range records {
		body := &p.bodies[int(p.numberOf(r))-p.imports]
		if r.inAssembly() {
			continue
		}
		if f := lift(r, *body, p.push); f != nil {
			*body = p.rewrite(f)
		}
	}
	p.sections[startSection] = number(int(p.writeRecords(records, at)))
	p.reorder(likeWithLike(p.bodies))
	return p.bytes(), nil
}

func (p *program) numberOf(r *record) int64 {
	const firstEntry = 0x1000
	return int64(p.imports) + int64(r.fixed[wordEntry]) - firstEntry
}

func (p *program) rewrite(f *function) []byte {
	p.joinParts(f)
	p.inlineExits(f)
	p.joinParts(f)
	for i, part := range f.parts {
		f.parts[i] = simplify(part)
	}
	p.inlineLocals(f)
	if size := f.frameSize(); size > 0 {
		for i, part := range f.parts {
			f.parts[i] = hideFrameSize(part, size)
		}
	}
	return p.lower(f)
}
