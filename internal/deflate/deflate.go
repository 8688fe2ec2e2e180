// Package deflate writes the format of RFC 1951. It packs the site tighter than compress/flate can,
// and spares the wasm that package's writer, which would add 40 kB to it.
package deflate

import (
	"math/bits"
	"sync"
)

const (
	window, shortest, longest = 1 << 15, 3, 258
	endOfBlock                = 256
	// Lengths and literals share one code, and the distances' symbols follow theirs in our tables.
	firstDistance, symbols = 286, 286 + 30

	// Parts are searched side by side. Each block of a part has a code of its own.
	partSize, blockSize = 1 << 20, 1 << 16
	// Each pass over a block prices the symbols by how often the last one used them.
	passes = 4
)

// A token is a copy of earlier bytes, or with a length of 1 the byte that distance holds.
type token struct{ length, distance uint16 }

// Compress returns data as one deflate stream, 4 or 5% smaller than compress/flate does at its best. Where that takes
// the longest match at hand, this takes the cheapest path through all matches. The same data give the same bytes.
func Compress(data []byte) []byte {
	parts := make([][][]token, len(data)/partSize+1)
	var searching sync.WaitGroup
	for i := range parts {
		searching.Go(func() { parts[i] = parse(data, i*partSize, min(len(data), (i+1)*partSize)) })
	}
	searching.Wait()
	var w writer
	for _, blocks := range parts {
		for _, block := range blocks {
			w.block(block)
		}
	}
	return w.finish()
}

// Quick is Compress in one pass. It takes the longest match at hand, unless the next byte begins a longer one.
func Quick(data []byte) []byte {
	const nearEnough = 1 << 9 // for the shortest match to cost less than its bytes
	var w writer
	var tokens, found []token
	tree, covered := &tree{data: data}, 0
	for at, b := range data {
		found = tree.insert(at, append(found[:0], token{1, uint16(b)}))
		match := found[len(found)-1]
		if match.length == shortest && match.distance > nearEnough {
			match = found[0]
		}
		switch last := len(tokens) - 1; {
		case at >= covered:
			if len(tokens) >= blockSize {
				w.block(tokens)
				tokens = tokens[:0]
			}
		case covered-at == int(tokens[last].length)-1 && match.length > tokens[last].length:
			tokens[last] = token{1, uint16(data[at-1])}
		default:
			continue
		}
		tokens, covered = append(tokens, match), at+int(match.length)
	}
	w.block(tokens)
	return w.finish()
}

func parse(data []byte, from, to int) (blocks [][]token) {
	tree := &tree{data: data}
	for at := max(0, from-window); at < from; at++ {
		tree.insert(at, nil)
	}
	var cost [symbols]int
	for s := range cost {
		cost[s] = 7 * bit
	}
	var found []token
	for ; from < to; from += blockSize {
		block := data[from:min(to, from+blockSize)]
		ends := make([]int, len(block)+1)
		found = found[:0]
		for i := range block {
			found = tree.insert(from+i, found)
			ends[i+1] = len(found)
		}
		var tokens []token
		for range passes {
			tokens = cheapest(block, found, ends, &cost)
			counts := count(tokens)
			price(cost[:firstDistance], counts[:firstDistance])
			price(cost[firstDistance:], counts[firstDistance:])
		}
		blocks = append(blocks, tokens)
	}
	return blocks
}

// bit is the unit of cost. Whole numbers keep the result the same on every machine.
const bit = 16

func price(cost, counts []int) {
	log2 := func(n int) int { whole := bits.Len(uint(n)) - 1; return whole*bit + n*bit>>whole - bit }
	total := 1
	for _, n := range counts {
		total += n
	}
	for s, n := range counts {
		cost[s] = max(bit, log2(2*total)-log2(2*n+1))
	}
}

// cheapest finds the tokens of least cost. The matches at i are found[ends[i]:ends[i+1]], by rising length.
func cheapest(block []byte, found []token, ends []int, cost *[symbols]int) (tokens []token) {
	var ofLength [longest + 1]int
	for n := shortest; n <= longest; n++ {
		s, _, extra := lengthSymbol(n)
		ofLength[n] = cost[s] + extra*bit
	}
	rest, first := make([]int, len(block)+1), make([]token, len(block))
	for i := len(block) - 1; i >= 0; i-- {
		best, choice := cost[block[i]]+rest[i+1], token{1, uint16(block[i])}
		n := shortest
		for _, match := range found[ends[i]:ends[i+1]] {
			s, _, extra := distanceSymbol(int(match.distance))
			most := min(int(match.length), len(block)-i)
			if most == longest { // within a long run, trying every length would take all the time
				n = longest
			}
			for ; n <= most; n++ {
				if c := cost[s] + extra*bit + ofLength[n] + rest[i+n]; c < best {
					best, choice = c, token{uint16(n), match.distance}
				}
			}
		}
		rest[i], first[i] = best, choice
	}
	for i := 0; i < len(block); i += int(first[i].length) {
		tokens = append(tokens, first[i])
	}
	return tokens
}

// A tree holds the window's places, sorted by the bytes that follow each, with the newest at the root.
// A place is stored as one more than it is, so that 0 is none.
type tree struct {
	data     []byte
	roots    [1 << 16]int32 // by a hash of three bytes
	children [window][2]int32
}

// insert adds a place, and appends to found the nearest match of each length that it meets on the way.
func (t *tree) insert(at int, found []token) []token {
	here := t.data[at:min(len(t.data), at+longest)]
	if len(here) < shortest {
		return found
	}
	root := &t.roots[(uint32(here[0])|uint32(here[1])<<8|uint32(here[2])<<16)*0x9e3779b1>>16]
	node, mine := int(*root)-1, &t.children[at%window]
	*root = int32(at + 1)
	open, shared, best := [2]*int32{&mine[0], &mine[1]}, [2]int{}, shortest-1
	for node >= 0 && at-node < window {
		n, there, theirs := min(shared[0], shared[1]), t.data[node:], &t.children[node%window]
		for n < len(here) && there[n] == here[n] {
			n++
		}
		if n > best {
			best, found = n, append(found, token{uint16(n), uint16(at - node)})
		}
		if n == len(here) {
			*open[0], *open[1] = theirs[0], theirs[1]
			return found
		}
		side := 0
		if there[n] > here[n] {
			side = 1
		}
		*open[side], shared[side] = int32(node+1), n
		open[side] = &theirs[1-side]
		node = int(*open[side]) - 1
	}
	*open[0], *open[1] = 0, 0
	return found
}
