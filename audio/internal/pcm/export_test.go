package pcm

import (
	"bytes"
	"encoding/binary"
)

// WithOggChecksums corrects the checksums of an Ogg file, so that a fuzzer's changes reach the codecs.
func WithOggChecksums(data []byte) []byte {
	data = bytes.Clone(data)
	for page := data; len(page) >= oggHeaderSize && bytes.HasPrefix(page, []byte("OggS")); {
		size := min(oggHeaderSize+int(page[26]), len(page))
		for _, segment := range page[oggHeaderSize:size] {
			size = min(size+int(segment), len(page))
		}
		binary.LittleEndian.PutUint32(page[22:], 0)
		binary.LittleEndian.PutUint32(page[22:], oggCRC.sum(0, page[:size]))
		page = page[size:]
	}
	return data
}
