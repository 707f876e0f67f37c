package slots_test

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/palaver/palaver/dialogue/slots"
)

func TestStores(t *testing.T) {
	for name, store := range map[string]slots.Store{"memory": slots.Memory(), "dir": slots.Dir(filepath.Join(t.TempDir(), "new", "folder"))} {
		t.Run(name, func(t *testing.T) {
			if _, err := store.Read("one"); !errors.Is(err, fs.ErrNotExist) {
				t.Errorf("reading an empty slot: %v", err)
			}
			if err := errors.Join(store.Delete("one"), store.Write("two", []byte("a")), store.Write("one", []byte("long")),
				store.Write("one", []byte("b")), store.Write("three", nil), store.Delete("three")); err != nil {
				t.Fatal(err)
			}
			data, _ := store.Read("one")
			names, _ := store.List()
			if string(data) != "b" || !slices.Equal(names, []string{"one", "two"}) {
				t.Errorf("got %q and %q", data, names)
			}
			for _, bad := range []string{"", "..", "../one", "a/b", `a\b`, ".hidden"} {
				if store.Write(bad, nil) == nil {
					t.Errorf("the name %q was accepted", bad)
				}
			}
		})
	}
}

func TestAReaderNeverSeesHalfASave(t *testing.T) {
	path := filepath.Join(t.TempDir(), "slot")
	versions := [][]byte{bytes.Repeat([]byte("a"), 1<<18), bytes.Repeat([]byte("b"), 1<<17)}
	done := make(chan error)
	go func() {
		var err error
		for i := range 20 {
			err = errors.Join(err, slots.WriteFile(path, versions[i%2]))
		}
		done <- err
	}()
	for {
		select {
		case err := <-done:
			if entries, _ := os.ReadDir(filepath.Dir(path)); err != nil || len(entries) != 1 {
				t.Fatalf("%v; left %v", err, entries)
			}
			return
		default:
			if data, err := slots.ReadFile(path); err == nil && !bytes.Equal(data, versions[0]) && !bytes.Equal(data, versions[1]) {
				t.Errorf("read %d bytes of neither version", len(data))
			}
		}
	}
}

func TestAFailedWriteLeavesNothingBehind(t *testing.T) {
	folder := t.TempDir()
	if err := os.MkdirAll(filepath.Join(folder, "slot", "in the way"), 0o755); err != nil {
		t.Fatal(err)
	}
	err := slots.Dir(folder).Write("slot", []byte("x"))
	if entries, _ := os.ReadDir(folder); err == nil || len(entries) != 1 {
		t.Errorf("%v; left %v", err, entries)
	}
}

func Example() {
	store := slots.Memory() // in a game: slots.Open("My Game")
	_ = store.Write("quick", []byte(`{"gold":3}`))
	names, _ := store.List()
	data, _ := store.Read("quick")
	fmt.Println(names, string(data))
	// Output: [quick] {"gold":3}
}

func TestAReplacedFileKeepsItsPermissionsAndLinks(t *testing.T) {
	file, link := filepath.Join(t.TempDir(), "de.csv"), filepath.Join(t.TempDir(), "link")
	if err := errors.Join(os.WriteFile(file, nil, 0o640), os.Symlink(file, link)); err != nil {
		t.Skip("this system makes no symbolic links:", err)
	}
	before, _ := os.Stat(file)
	if err := slots.WriteFile(link, []byte("new")); err != nil {
		t.Fatal(err)
	}
	if after, err := os.Stat(file); err != nil || after.Mode() != before.Mode() || after.Size() != 3 {
		t.Errorf("the file is %v (%v), and was %v", after, err, before)
	}
}
