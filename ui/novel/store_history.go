package novel

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
)

const (
	// savedSteps is how far Back goes after a load.
	savedSteps = 20
	// mostHistoryBytes bounds those steps before they are packed. A novel with a large state keeps fewer.
	mostHistoryBytes = 1 << 20
)

// packHistory makes a gzipped JSON list of saves. They differ little, so it is small.
func packHistory(steps [][]byte) []byte {
	if len(steps) == 0 {
		return nil
	}
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	// Nothing can fail in memory.
	_, _ = w.Write(append(append([]byte("["), bytes.Join(steps, []byte(","))...), ']'))
	_ = w.Close()
	return packed.Bytes()
}

// unpackHistory returns nothing for a history that is damaged: the save is whole without it.
func unpackHistory(packed []byte) (steps [][]byte) {
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil
	}
	data, err := io.ReadAll(io.LimitReader(r, 8*mostHistoryBytes))
	var list []json.RawMessage
	if err != nil || json.Unmarshal(data, &list) != nil {
		return nil
	}
	for _, step := range list {
		steps = append(steps, step)
	}
	return steps
}
