package pcm

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// loopTags holds those of a file's tags that give its loop points, as they were written.
type loopTags map[string]string

const (
	loopStart  = "LOOPSTART"
	loopLength = "LOOPLENGTH"
	loopEnd    = "LOOPEND"
)

var tagSeparators = strings.NewReplacer("_", "", "-", "", " ", "")

// add keeps a tag if it is a loop point. Programs differ in how they spell the names.
func (t loopTags) add(name, value string) {
	name, value = tagSeparators.Replace(strings.ToUpper(name)), strings.TrimSpace(value)
	if value != "" && (name == loopStart || name == loopLength || name == loopEnd) {
		t[name] = value
	}
}

// points returns the loop's first frame, and the first frame after it.
func (t loopTags) points(rate int, frames int64) (start, end int64, err error) {
	values := map[string]int64{}
	for _, name := range []string{loopStart, loopLength, loopEnd} {
		text, ok := t[name]
		if !ok {
			continue
		}
		if values[name], ok = parseFrames(text, rate); !ok {
			return 0, 0, fmt.Errorf("%s=%.40s is neither a number of samples nor a time such as 1:02.5", name, text)
		}
	}
	// Editors write a length or an end of zero for "to the end of the file".
	start, end = values[loopStart], frames
	if values[loopLength] > 0 {
		end = min(frames, start+values[loopLength])
	} else if values[loopEnd] > 0 {
		end = min(frames, values[loopEnd])
	}
	if start >= end {
		return 0, 0, fmt.Errorf("the loop starts at sample %d but ends at sample %d", start, end)
	}
	return start, end, nil
}

// parseFrames reads a whole number of frames, or a time such as "2.5" or "1:02.5".
func parseFrames(text string, rate int) (frames int64, ok bool) {
	var total float64
	for part := range strings.SplitSeq(text, ":") {
		number, err := strconv.ParseFloat(part, 64)
		if err != nil || number < 0 {
			return 0, false
		}
		total = total*60 + number
	}
	if strings.ContainsAny(text, ":.") {
		total *= float64(rate)
	}
	return int64(math.Round(total)), total < 1<<50
}

// readComments reads the list of tags that Vorbis, Opus and FLAC share. Damaged tags
// do the sound no harm, so it just stops at them.
func (t loopTags) readComments(data []byte) {
	field := func() (text []byte) {
		if len(data) < 4 || int64(binary.LittleEndian.Uint32(data)) > int64(len(data)-4) {
			data = nil
			return nil
		}
		size := binary.LittleEndian.Uint32(data)
		text, data = data[4:][:size], data[4:][size:]
		return text
	}
	field() // the encoder's name
	if len(data) < 4 {
		return
	}
	count := binary.LittleEndian.Uint32(data)
	for data = data[4:]; count > 0 && data != nil; count-- {
		if text := field(); len(text) <= maxTagSize {
			name, value, _ := strings.Cut(string(text), "=")
			t.add(name, value)
		}
	}
}

const (
	maxTagSize    = 256 // anything longer, such as a picture, is no loop point
	id3HeaderSize = 10  // of the whole tag, and of each field
)

// readID3 reads the ID3 tags, and the zeros after them, that come next in a file.
func readID3(r *bufio.Reader, tags loopTags) error {
	for {
		head, _ := r.Peek(id3HeaderSize)
		var err error
		switch {
		case len(head) == id3HeaderSize && string(head[:3]) == "ID3":
			err = readID3Tag(r, [id3HeaderSize]byte(head), tags)
		case len(head) > 0 && head[0] == 0:
			_, err = r.Discard(1)
		default:
			return nil
		}
		if err != nil {
			return unexpectedEnd(err)
		}
	}
}

func readID3Tag(r *bufio.Reader, head [id3HeaderSize]byte, tags loopTags) error {
	version, left := head[3], sevenBitNumber(head[6:])
	if hasFooter := head[5]&0x10 != 0; hasFooter {
		left += id3HeaderSize
	}
	_, err := r.Discard(id3HeaderSize)
	for err == nil && version >= 3 && left > id3HeaderSize {
		field, _ := r.Peek(id3HeaderSize + maxTagSize)
		if len(field) < id3HeaderSize || field[0] == 0 {
			break
		}
		size := sevenBitNumber(field[4:])
		if version == 3 {
			size = int(min(binary.BigEndian.Uint32(field[4:]), 1<<30))
		}
		size = min(id3HeaderSize+size, left)
		if string(field[:4]) == "TXXX" && size > id3HeaderSize && size <= len(field) {
			name, value, _ := strings.Cut(id3ASCII(field[id3HeaderSize:size]), "\x00")
			tags.add(name, strings.TrimRight(value, "\x00"))
		}
		_, err = r.Discard(size)
		left -= size
	}
	if err == nil {
		_, err = r.Discard(left)
	}
	return err
}

func sevenBitNumber(b []byte) int {
	return int(b[0]&0x7F)<<21 | int(b[1]&0x7F)<<14 | int(b[2]&0x7F)<<7 | int(b[3]&0x7F)
}

// id3ASCII returns the ASCII characters of a text field, whose first byte names its encoding.
func id3ASCII(field []byte) string {
	encoding, text := field[0], field[1:]
	if isUTF16 := encoding == 1 || encoding == 2; !isUTF16 {
		return string(text)
	}
	var ascii []byte
	for ; len(text) >= 2; text = text[2:] {
		if text[0] == 0 || text[1] == 0 {
			ascii = append(ascii, text[0]|text[1])
		}
	}
	return string(ascii)
}
