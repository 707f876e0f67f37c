package release

import (
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/testdata/screentest"
)

const module = "github.com/palaver/palaver"

// patience is how long anything may take, on a busy machine with no GPU.
const patience = 3 * time.Minute

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A shell runs commands in a folder, with additions to the environment.
type shell struct {
	dir string
	env []string
}

// checkout returns a shell in the module's root. It lists every folder, because
// go test would otherwise reuse a result after a change that only a child process reads.
func checkout(t testing.TB) shell {
	t.Helper()
	root := screentest.Root(t)
	check(t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && path != root && entry.IsDir() && (entry.Name()[0] == '.' || entry.Name() == "node_modules") {
			return filepath.SkipDir
		}
		return err
	}))
	return shell{dir: root}
}

func (s shell) with(env ...string) shell {
	return shell{s.dir, append(append([]string(nil), s.env...), env...)}
}

func (s shell) in(dir string) shell { return shell{dir, s.env} }

// targeting takes a target such as "js/wasm".
func (s shell) targeting(target string) shell {
	system, architecture, _ := strings.Cut(target, "/")
	return s.with("GOOS="+system, "GOARCH="+architecture, "CGO_ENABLED=0")
}

func (s shell) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = s.dir
	cmd.Env = append(cmd.Environ(), s.env...)
	return cmd
}

// run returns what a command prints, and fails the test if the command fails.
func (s shell) run(t testing.TB, name string, args ...string) string {
	t.Helper()
	var complaints bytes.Buffer
	cmd := s.command(name, args...)
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s%s", name, strings.Join(args, " "), err, out, &complaints)
	}
	return strings.TrimSpace(string(out))
}

// need returns the first of some programs that is on PATH, or skips the test.
func need(t testing.TB, debianPackage string, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	screentest.Skip(t, names[0]+" is not on PATH; on Debian: apt-get install "+debianPackage)
	return ""
}

// eventually polls until done reports true, and reports false when patience runs out.
func eventually(done func() bool) bool {
	for deadline := time.Now().Add(patience); !done(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			return false
		}
	}
	return true
}

func readFile(t testing.TB, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return data
}

func writeFile(t testing.TB, data []byte, path ...string) {
	t.Helper()
	name := filepath.Join(path...)
	check(t, os.MkdirAll(filepath.Dir(name), 0o755))
	check(t, os.WriteFile(name, data, 0o644))
}
