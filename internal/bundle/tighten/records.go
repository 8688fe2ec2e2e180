package tighten

import (
	"bytes"
	"encoding/binary"
	"maps"
	"slices"
)

var le = binary.LittleEndian

// An address is a function's entry and then sixteen bits of pc.
const pcBits = 16

// The words of the runtime's _func. Two lists of offsets follow them: pcdata, then funcdata.
const (
	wordEntry = iota
	wordName
	wordArgs
	wordDeferReturn
	wordPCSP
	_
	_
	wordNPCData
	_
	_
	wordKind // a byte each: its id, its flags, nothing, and the number of funcdata
	fixedWords

	flagAssembly   = 4 << 8
	pcDataStackMap = 1
	funcDataKept   = 5 // the stack maps of arguments and of locals, stack objects, inlining, open-coded defers
	noFuncData     = ^uint32(0)
	recordWords    = fixedWords + pcDataStackMap + 1 + funcDataKept
)

// A record is what the runtime knows of a function.
type record struct {
	name        string
	fixed       [fixedWords]uint32
	deferReturn int
	// frames and stackMaps give, by pc, the size of the frame and the number of the stack map.
	frames, stackMaps []int32
	funcData          [funcDataKept]uint32
}

func (r *record) address() int { return int(r.fixed[wordEntry]) << pcBits }

func (r *record) inAssembly() bool { return r.fixed[wordKind]&flagAssembly != 0 }

func (r *record) frameSize() int { return int(slices.Max(r.frames)) }

// stackMapAt gives the stack map of a call that returns to pc. The runtime looks just before it, and takes 0 for none.
func (r *record) stackMapAt(pc int) int32 {
	if len(r.stackMaps) == 0 {
		return 0
	}
	return max(0, r.stackMaps[pc-1])
}

// setStackMaps replaces the tables by those of a lowered function, given the stack map of each return pc.
func (r *record) setStackMaps(byPC map[int]int32) {
	r.frames, r.stackMaps = []int32{0, slices.Max(r.frames)}, nil
	for _, pc := range slices.Sorted(maps.Keys(byPC)) {
		for len(r.stackMaps) < pc {
			r.stackMaps = append(r.stackMaps, byPC[pc])
		}
	}
	if !slices.ContainsFunc(r.stackMaps, func(n int32) bool { return n != 0 }) {
		r.stackMaps = nil
	}
}

// A layout tells where in memory the runtime's tables begin. They lie in this order.
type layout struct{ names, pcTables, index, funcData, lookup, types, typesEnd, count int }

func findLayout(memory []byte) layout {
	word := func(base, i int) int { return int(le.Uint64(memory[base+8*i:])) }
	header := bytes.Index(memory, []byte("\xf1\xff\xff\xff\x00\x00\x01\x08"))
	names := header + word(header, 4)
	moduleData := bytes.Index(memory, le.AppendUint64(le.AppendUint64(nil, uint64(header)), uint64(names)))
	return layout{names, word(moduleData, 10), word(moduleData, 13), word(moduleData, 43), word(moduleData, 19), word(moduleData, 37), word(moduleData, 39), word(header, 1)}
}

// readRecords takes the names from the memory as it was linked, since package shrink drops them.
func readRecords(memory, linked []byte, at layout) []*record {
	records := make([]*record, at.count)
	for i := range records {
		start := at.index + int(le.Uint32(memory[at.index+8*i+4:]))
		word := func(i int) uint32 { return le.Uint32(memory[start+4*i:]) }
		r := new(record)
		for w := range r.fixed {
			r.fixed[w] = word(w)
		}
		name, _, _ := bytes.Cut(linked[at.names+int(le.Uint32(linked[start+4*wordName:])):], []byte{0})
		r.name, r.deferReturn = string(name), int(word(wordDeferReturn))
		r.frames = decodePCTable(memory[at.pcTables:], word(wordPCSP))
		pcData := int(word(wordNPCData))
		if pcData > pcDataStackMap {
			r.stackMaps = decodePCTable(memory[at.pcTables:], word(fixedWords+pcDataStackMap))
		}
		for k := range r.funcData {
			if r.funcData[k] = noFuncData; k < int(word(wordKind)>>24) {
				r.funcData[k] = word(fixedWords + pcData + k)
			}
		}
		records[i] = r
	}
	return records
}

// A pc table is pairs of a change of value, from -1 at first, and the number of pcs that then have the value.
func decodePCTable(tables []byte, offset uint32) (values []int32) {
	for s, value := stream(tables[offset:]), int32(-1); offset > 0 && (s[0] != 0 || values == nil); {
		change := int32(s.index())
		value += change>>1 ^ -(change & 1)
		values = append(values, slices.Repeat([]int32{value}, s.index())...)
	}
	return values
}

// encodePCTable lets the last value hold for all later pcs, so that more tables end alike.
func encodePCTable(values []int32) (table []byte) {
	for previous := int32(-1); len(values) > 0; {
		value, run := values[0], slices.IndexFunc(values, func(v int32) bool { return v != values[0] })
		table = binary.AppendVarint(table, int64(value-previous))
		if run < 0 {
			return append(append(table, number(1<<pcBits)...), 0)
		}
		table, previous, values = append(table, number(run)...), value, values[run:]
	}
	return nil
}
