package deflate

import (
	"bytes"
	"compress/flate"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
)

// roundTrip returns the sizes that Compress and Quick give.
func roundTrip(t *testing.T, data []byte) (sizes [2]int) {
	for i, packed := range [][]byte{Compress(data), Quick(data)} {
		if back, err := io.ReadAll(flate.NewReader(bytes.NewReader(packed))); err != nil || !bytes.Equal(back, data) {
			t.Fatalf("%d bytes came back as %d others, with the error %v", len(data), len(back), err)
		}
		sizes[i] = len(packed)
	}
	return sizes
}

// mixture has noise of few and of many letters, runs, and copies from near and from past the window.
func mixture(seed uint64, size int) (data []byte) {
	r := rand.New(rand.NewPCG(seed, 0))
	for len(data) < size {
		n := 1 + r.IntN(1<<r.IntN(11))
		letters, back := 1<<r.IntN(9), 1+r.IntN(1<<r.IntN(17))
		for copying := r.IntN(2) == 0 && back <= len(data); n > 0; n-- {
			if copying {
				data = append(data, data[len(data)-back])
			} else {
				data = append(data, byte(r.IntN(letters)))
			}
		}
	}
	return data[:size]
}

func TestTheStandardReaderGetsTheDataBack(t *testing.T) {
	for _, size := range []int{0, 1, 2, 3, blockSize, partSize, partSize + 2} {
		roundTrip(t, mixture(1, size))
		roundTrip(t, make([]byte, size))
	}
	for seed := range uint64(200) {
		roundTrip(t, mixture(seed, int(seed*seed)))
	}
}

func TestACodeIsCompleteAndWithinItsLimit(t *testing.T) {
	counts := []int{1, 1}
	for len(counts) < 30 {
		counts = append(counts, counts[len(counts)-1]+counts[len(counts)-2]) // these make the deepest tree
	}
	sum := 0
	for _, length := range codeLengths(counts, 15) {
		sum += 1 << 15 >> length
	}
	if sum != 1<<15 {
		t.Errorf("Kraft's sum is %d/32768", sum)
	}
}

func TestItIsSmallerThanTheStandardWritersBest(t *testing.T) {
	names, _ := filepath.Glob("../../solver/*.go")
	var text []byte
	for _, name := range names {
		content, _ := os.ReadFile(name)
		text = append(text, content...)
	}
	var standard bytes.Buffer
	w, _ := flate.NewWriter(&standard, flate.BestCompression)
	_, _ = w.Write(text)
	_ = w.Close()
	if ours := roundTrip(t, text); ours[0] > standard.Len()*98/100 || ours[1] > standard.Len()*102/100 {
		t.Errorf("%d bytes, against %d", ours, standard.Len())
	}
}
