package tighten

import (
	"bytes"
	"encoding/binary"
)

// Where the fields of the runtime's abi.Type lie, and two of its flags.
const (
	typeHash, typeFlags, typeAlign, typeFieldAlign, typeKind, typeName, typeSize = 16, 20, 21, 22, 23, 40, 48

	hasMethods, isNamed     = 1, 4
	kindInterface, lastKind = 20, 26
)

// blankTypes clears what no program here reads of the types that have no name of their own, such as closures
// and slices: their spelling, and the hash of each that has no methods and is no case of a type switch.
// A hash is random, so none compresses. The runtime tells types apart by address, and otherwise uses it only to index caches.
func (p *program) blankTypes(types []byte) {
	compared := constants(p.bodies)
	var spellings [][]byte
	for at := 0; at+typeSize <= len(types); at += 8 {
		t := types[at:][:typeSize]
		spelling := spellingOf(t, types)
		if spelling == nil || t[typeFlags]&isNamed != 0 {
			continue
		}
		// A pointer to a named type shares its spelling with that type.
		if bytes.ContainsAny(spelling, " ([") {
			spellings = append(spellings, spelling)
		}
		if t[typeFlags]&hasMethods == 0 && t[typeKind] != kindInterface && !compared[le.Uint32(t[typeHash:])] {
			le.PutUint32(t[typeHash:], 0)
		}
	}
	for _, spelling := range spellings {
		for i := range spelling[1:] {
			spelling[1+i] = '?'
		}
	}
}

// spellingOf returns the text of a type, which always begins with a star, or nil if t is no type.
func spellingOf(t, types []byte) []byte {
	align, at := t[typeAlign], int(le.Uint32(t[typeName:]))
	if align != t[typeFieldAlign] || align == 0 || 8%align != 0 || t[typeKind] == 0 || t[typeKind] > lastKind || at == 0 || at+3 > len(types) {
		return nil
	}
	length, size := binary.Uvarint(types[at+1:])
	if at += 1 + size; size <= 0 || length == 0 || length > uint64(len(types)-at) || types[at] != '*' {
		return nil
	}
	spelling := types[at:][:length]
	if bytes.ContainsFunc(spelling, func(r rune) bool { return r < ' ' }) {
		return nil
	}
	return spelling
}

// constants returns the low halves of all the integers in the code. A type switch compares a hash with one of them.
func constants(bodies [][]byte) map[uint32]bool {
	found := map[uint32]bool{}
	for _, body := range bodies {
		_, code := decode(body)
		for _, in := range code {
			if in.op == i32Const || in.op == i64Const {
				found[uint32(in.n)] = true
			}
		}
	}
	return found
}
