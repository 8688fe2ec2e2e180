// Package shrink rewrites a js/wasm program from Go's linker so that it gzips to about two thirds of
// its size. The program behaves as before, but for two things. A stack trace has no names, lines or arguments.
//
// It also drops the inlining tables, which recover reads too. So a recover in a helper of a deferred function
// can swallow a panic that should go on: keep each one directly in its deferred function, as a test of package bundle demands.
//
// It relies on how one release of Go lays out code and tables, and refuses any other.
package shrink

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

// Release is the Go release whose output this package knows. Before changing it, compare
// cmd/internal/obj/wasm with code.go, and the runtime's _func and moduledata with tables.go.
const Release = "go1.27.3"

// ErrOtherRelease is the refusal of a module that Release did not build.
var ErrOtherRelease = errors.New("shrinking the wasm: it was not built by " + Release)

const (
	header          = "\x00asm\x01\x00\x00\x00"
	customSection   = 0
	typeSection     = 1
	importSection   = 2
	functionSection = 3
	codeSection     = 10
	dataSection     = 11
)

type section struct {
	id      byte
	content []byte
}

func (s *section) count() int {
	r := reader(s.content)
	return r.unsigned()
}

// add appends an item to the list that the section holds.
func (s *section) add(item []byte) {
	items := reader(s.content)
	count := items.unsigned()
	s.content = slices.Concat(appendUnsigned(nil, count+1), items, item)
}

// Wasm returns the smaller form of a module.
func Wasm(module []byte) (smaller []byte, err error) {
	defer func() {
		// Anything unforeseen in the module ends as an index out of range or a panic of ours.
		if r := recover(); r != nil {
			err = fmt.Errorf("shrinking the wasm: %v", r)
		}
	}()
	if !bytes.HasPrefix(module, []byte(header)) {
		return nil, errors.New("shrinking the wasm: it is not a WebAssembly module")
	}
	var sections []*section
	byID := map[byte]*section{}
	for r := reader(module[len(header):]); len(r) > 0; {
		s := &section{id: r.byte(), content: r.sized()}
		sections, byID[s.id] = append(sections, s), s
	}
	if !bytes.Contains(module, []byte(Release)) {
		return nil, ErrOtherRelease
	}

	memory := loadMemory(byID[dataSection].content)
	tables := findTables(memory)
	push := byID[importSection].count() + byID[functionSection].count() // Go imports only functions
	byID[codeSection].content = rewriteCode(byID[codeSection].content, tables.writtenInGo(), push)
	byID[codeSection].add(appendSized(nil, pushBody))
	byID[functionSection].add(appendUnsigned(nil, byID[typeSection].count()))
	byID[typeSection].add(pushType)
	tables.dropDebugging()
	tables.dropNames()
	tables.coarsenLookup()
	byID[dataSection].content = storeMemory(memory)

	smaller = []byte(header)
	for _, s := range sections {
		if s.id != customSection {
			smaller = appendSized(append(smaller, s.id), s.content)
		}
	}
	return smaller, nil
}

// loadMemory returns the memory that a data section describes.
func loadMemory(r reader) (memory []byte) {
	for range r.unsigned() {
		r.expect(0, opI32Const)
		address := int(r.signed())
		r.expect(opEnd)
		content := r.sized()
		memory = append(memory, make([]byte, max(0, address+len(content)-len(memory)))...)
		copy(memory[address:], content)
	}
	return memory
}

// storeMemory writes a data section of few segments. The linker starts a new one after any eight
// zeros, and their addresses, some 100,000, compress far worse than the zeros would.
func storeMemory(memory []byte) []byte {
	gap := make([]byte, 4096)
	var segments []byte
	count := 0
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; count++ {
		content, after, _ := bytes.Cut(rest, gap)
		segments = appendSigned(append(segments, 0, opI32Const), int64(len(memory)-len(rest)))
		segments = appendSized(append(segments, opEnd), content)
		rest = bytes.TrimLeft(after, "\x00")
	}
	return append(appendUnsigned(nil, count), segments...)
}
