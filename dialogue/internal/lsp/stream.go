package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
)

// stream frames messages. Package jsonrpc2's own closes the connection at the first
// that it cannot read; this one answers with an error, and reads on.
type stream struct {
	in      *bufio.Reader
	writing sync.Mutex
	out     io.Writer
}

const (
	lengthHeader = "content-length:"
	// longestMessage holds the largest script, with every character escaped.
	longestMessage = 128 << 20
)

func (s *stream) ReadObject(message any) error {
	for {
		length, err := s.readHeaders()
		if err != nil {
			return err
		}
		var body bytes.Buffer
		if _, err := io.CopyN(&body, s.in, length); err != nil {
			return err
		}
		if err = decode(body.Bytes(), message); err == nil {
			return nil
		}
		refusal := struct {
			Version string         `json:"jsonrpc"`
			ID      *int           `json:"id"`
			Error   jsonrpc2.Error `json:"error"`
		}{Version: "2.0", Error: jsonrpc2.Error{Code: jsonrpc2.CodeParseError, Message: err.Error()}}
		if err := s.WriteObject(refusal); err != nil {
			return err
		}
	}
}

func decode(body []byte, message any) error {
	if !bytes.HasPrefix(bytes.TrimSpace(body), []byte("{")) {
		return fmt.Errorf("a message is one JSON object, and not %.40q", body)
	}
	return json.Unmarshal(body, message)
}

// readHeaders passes over anything up to a sound length and the blank line after it.
func (s *stream) readHeaders() (length int64, err error) {
	for length = -1; ; {
		line, err := s.in.ReadString('\n')
		if err != nil {
			return 0, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		if line == "" && length >= 0 {
			return length, nil
		}
		// The rest of a message with a wrong length may come before the header.
		if i := strings.LastIndex(line, lengthHeader); i >= 0 {
			length, err = strconv.ParseInt(strings.TrimSpace(line[i+len(lengthHeader):]), 10, 64)
			if err != nil || length > longestMessage {
				length = -1
			}
		}
	}
}

func (s *stream) WriteObject(message any) error {
	body, err := json.Marshal(message)
	if err != nil {
		return err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	_, err = fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}

func (s *stream) Close() error { return nil }
