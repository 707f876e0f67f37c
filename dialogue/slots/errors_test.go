package slots

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAFailedWriteGivesTheSameErrorEachTime(t *testing.T) {
	folder := t.TempDir()
	if err := os.MkdirAll(filepath.Join(folder, "taken", "inside"), 0o755); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"missing/quick", "taken"} {
		path := filepath.Join(folder, name)
		first, second := WriteFile(path, nil), WriteFile(path, nil)
		if first == nil || second == nil || first.Error() != second.Error() {
			t.Errorf("first %v, then %v", first, second)
		}
	}
	full := aboutFile("quick", &fs.PathError{Op: "write", Path: ".quick-123", Err: syscall.ENOSPC})
	if !errors.Is(full, syscall.ENOSPC) || full.Error() != "saving quick: "+syscall.ENOSPC.Error() {
		t.Errorf("a full disk gives %v", full)
	}
}
