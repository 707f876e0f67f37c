package pcm

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/jfreymuth/oggvorbis"
)

// oggDecoder tells a finished stream from a file that merely stops.
type oggDecoder struct{ *oggvorbis.Reader }

func decodeOgg(r *bufio.Reader) (decoder, format, error) {
	if head, _ := r.Peek(64); bytes.Contains(head, []byte("OpusHead")) {
		return nil, format{}, errors.New("this Ogg file holds Opus; export it as Ogg Vorbis")
	}
	d, err := oggvorbis.NewReader(r)
	if err != nil {
		return nil, format{}, err
	}
	return oggDecoder{d}, format{rate: d.SampleRate(), channels: d.Channels()}, nil
}

func (d oggDecoder) Read(samples []float32) (int, error) {
	n, err := d.Reader.Read(samples)
	// The reader learns the length from the page that closes the stream.
	if err == io.EOF && d.Length() == 0 && d.Position() > 0 {
		err = errCutShort
	}
	return n, err
}

func measureOgg(r io.ReadSeeker) (frames int64, err error) {
	frames, _, err = oggvorbis.GetLength(r)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errCutShort
	}
	return frames, err
}
