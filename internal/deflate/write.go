package deflate

import (
	"math/bits"
	"slices"
)

// lengthSymbol and distanceSymbol give the symbol of a number, and the extra bits that follow it.
func lengthSymbol(n int) (symbol, extra, extraBits int) {
	if n == longest {
		return firstDistance - 1, 0, 0
	}
	return ranged(n-shortest, 2, endOfBlock+1)
}

func distanceSymbol(d int) (symbol, extra, extraBits int) { return ranged(d-1, 1, firstDistance) }

// ranged puts n in a range by its leading one and the kept bits after that.
func ranged(n, kept, first int) (symbol, extra, extraBits int) {
	extraBits = max(0, bits.Len(uint(n))-kept-1)
	return first + extraBits<<kept + n>>extraBits, n & (1<<extraBits - 1), extraBits
}

func spell(tokens []token, emit func(symbol, extra, extraBits int)) {
	for _, t := range tokens {
		if t.length == 1 {
			emit(int(t.distance), 0, 0)
		} else {
			emit(lengthSymbol(int(t.length)))
			emit(distanceSymbol(int(t.distance)))
		}
	}
	emit(endOfBlock, 0, 0)
}

func count(tokens []token) []int {
	counts := make([]int, symbols)
	spell(tokens, func(s, _, _ int) { counts[s]++ })
	return counts
}

// codeLengths makes a Huffman code. While that is too deep, it evens out the counts.
func codeLengths(counts []int, limit int) []int {
	type branch struct {
		weight int
		leaves []int
	}
	for least := 1; ; least *= 2 {
		lengths := make([]int, len(counts))
		var open []branch // the lightest first
		add := func(b branch) {
			at := len(open)
			for open = append(open, b); at > 0 && open[at-1].weight > b.weight; at-- {
				open[at] = open[at-1]
			}
			open[at] = b
		}
		for s, n := range counts {
			if n > 0 || s < 2 { // some readers refuse a code of one symbol
				add(branch{max(n, least), []int{s}})
			}
		}
		for len(open) > 1 {
			joined := branch{open[0].weight + open[1].weight, slices.Concat(open[0].leaves, open[1].leaves)}
			for _, s := range joined.leaves {
				lengths[s]++
			}
			open = open[2:]
			add(joined)
		}
		if slices.Max(lengths) <= limit {
			return lengths
		}
	}
}

// codes numbers the symbols as the format does, with the bits in the order in which they are written.
func codes(lengths []int) []int {
	words, next := make([]int, len(lengths)), uint16(0)
	for length := 1; length <= 15; length, next = length+1, next<<1 {
		for s := range lengths {
			if lengths[s] == length {
				words[s], next = int(bits.Reverse16(next)>>(16-length)), next+1
			}
		}
	}
	return words
}

type writer struct {
	out            []byte
	held, heldBits int
}

func (w *writer) put(value, size int) {
	w.held |= value << w.heldBits
	for w.heldBits += size; w.heldBits >= 8; w.heldBits -= 8 {
		w.out, w.held = append(w.out, byte(w.held)), w.held>>8
	}
}

func (w *writer) finish() []byte {
	w.put(0b011, 10) // a last block, empty and in the fixed code
	w.put(0, 7)
	return w.out
}

func (w *writer) in(lengths, words []int) func(symbol, extra, extraBits int) {
	return func(s, extra, extraBits int) {
		w.put(words[s], lengths[s])
		w.put(extra, extraBits)
	}
}

func (w *writer) block(tokens []token) {
	counts := count(tokens)
	literals, distances := codeLengths(counts[:firstDistance], 15), codeLengths(counts[firstDistance:], 15)
	lengths, uses := slices.Concat(literals, distances), make([]int, 19)
	spellLengths(lengths, func(s, _, _ int) { uses[s]++ })
	header := codeLengths(uses, 7)

	w.put(0b100, 3) // not the last block, and with codes of its own
	w.put(len(literals)-257, 5)
	w.put(len(distances)-1, 5)
	w.put(len(header)-4, 4)
	for _, s := range []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15} {
		w.put(header[s], 3)
	}
	spellLengths(lengths, w.in(header, codes(header)))
	spell(tokens, w.in(lengths, slices.Concat(codes(literals), codes(distances))))
}

// spellLengths gives a block's code lengths, with the format's three symbols for runs.
func spellLengths(lengths []int, emit func(symbol, extra, extraBits int)) {
	for i, run := 0, 0; i < len(lengths); i += run {
		for run = 1; i+run < len(lengths) && run < 138 && lengths[i+run] == lengths[i]; {
			run++
		}
		switch {
		case lengths[i] == 0 && run >= 11:
			emit(18, run-11, 7)
		case lengths[i] == 0 && run >= 3:
			emit(17, run-3, 3)
		case i > 0 && lengths[i-1] == lengths[i] && run >= 3:
			run = min(run, 6)
			emit(16, run-3, 2)
		default:
			run = 1
			emit(lengths[i], 0, 0)
		}
	}
}
