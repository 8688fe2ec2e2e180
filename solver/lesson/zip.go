package lesson

import (
	"encoding/binary"
	"hash/crc32"

	"github.com/aurea-vi/aurea/internal/deflate"
)

// zipWriter stands in for that of archive/zip, which would bring the writer of compress/flate into the page.
type zipWriter struct {
	files, directory []byte
	count            int
}

// words appends numbers of 16 bits. One of 32 bits is given as its low half and then its high one.
func words(b []byte, numbers ...int) []byte {
	for _, n := range numbers {
		b = binary.LittleEndian.AppendUint16(b, uint16(n))
	}
	return b
}

func (z *zipWriter) add(name string, content []byte) {
	const version, deflated, newYear2000 = 20, 8, 20<<9 | 1<<5 | 1
	packed, sum, at := deflate.Quick(content), crc32.ChecksumIEEE(content), len(z.files)
	header := string(words(nil, version, 0, deflated, 0, newYear2000, int(sum&0xffff), int(sum>>16),
		len(packed), len(packed)>>16, len(content), len(content)>>16, len(name), 0))
	z.files = append(append(z.files, "PK\x03\x04"+header+name...), packed...)
	z.directory = append(words(append(z.directory, "PK\x01\x02"...), version), header...)
	z.directory = append(words(z.directory, 0, 0, 0, 0, 0, at, at>>16), name...)
	z.count++
}

func (z *zipWriter) finish() []byte {
	at, size := len(z.files), len(z.directory)
	return words(append(append(z.files, z.directory...), "PK\x05\x06"...), 0, 0, z.count, z.count, size, size>>16, at, at>>16, 0)
}
