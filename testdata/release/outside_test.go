package release

import (
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"testing"
)

// version is made up. It only ever enters module caches that end with the test.
const version = "v0.0.1"

// A game's developer gets Palaver as it stands in the checkout, committed or not:
// first from a git URL, and then from a proxy that holds the zip made of that.
func TestAModuleOutsideTheCheckout(t *testing.T) {
	need(t, "git", "git")
	root := checkout(t)
	root.run(t, "go", "mod", "download")
	dependencies := fileURL(root.run(t, "go", "env", "GOMODCACHE"), "cache", "download")
	programs := manualPrograms(t, root.dir)
	proxy := t.TempDir()

	fetched := t.Run("git", func(t *testing.T) {
		user, cache := newUser(t, dependencies)
		user = user.with(publish(t, root.dir)...).with("GONOPROXY=" + module)
		testTheReadmesGame(t, user, programs["README.md"])

		for _, extension := range []string{".info", ".mod", ".zip"} {
			writeFile(t, readFile(t, cache, "cache", "download", module, "@v", version+extension), proxy, module, "@v", version+extension)
		}
		writeFile(t, []byte(version+"\n"), proxy, module, "@v", "list")
	})
	if !fetched {
		return
	}

	t.Run("zip", func(t *testing.T) {
		user, _ := newUser(t, fileURL(proxy)+","+dependencies)
		testTheReadmesGame(t, user, programs["README.md"])
		palaver := testInstallingTheCommand(t, user)
		for page, program := range programs {
			t.Run(page, func(t *testing.T) {
				folder := filepath.Join(user.dir, "manual", page)
				program.write(t, folder)
				user.in(folder).run(t, "go", "test", "-mod=mod", "-vet=off", "./...") // which links only what has tests
				if program.hasScripts() {
					user.in(folder).run(t, palaver, "strings", ".") // which compiles them
				}
			})
		}
	})
}

func fileURL(path ...string) string {
	slashed := filepath.ToSlash(filepath.Join(path...))
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(slashed, "/")}).String()
}

// newUser returns a shell in an empty folder, with no C compiler and no network,
// and its empty module cache.
func newUser(t *testing.T, proxies string) (user shell, cache string) {
	cache = t.TempDir()
	return shell{dir: t.TempDir()}.with("GOMODCACHE="+cache, "GOFLAGS=-modcacherw -trimpath -buildvcs=false", "CGO_ENABLED=0",
		"GOPROXY="+proxies, "GONOPROXY=none", "GOSUMDB=off", "GOWORK=off", "GOBIN="+t.TempDir()), cache
}

// publish commits and tags the checkout's files in a new repository, whatever the
// state of its own. It returns the environment in which git finds the module there.
func publish(t *testing.T, root string) (env []string) {
	t.Helper()
	repository, config := t.TempDir(), filepath.Join(t.TempDir(), "gitconfig")
	writeFile(t, fmt.Appendf(nil, `[user]
	name = test
	email = test@example.invalid
[protocol]
	allow = never
[protocol "file"]
	allow = always
[url %q]
	insteadOf = https://%s
`, fileURL(repository), module), config)
	env = []string{"GIT_CONFIG_GLOBAL=" + config, "GIT_CONFIG_NOSYSTEM=1"}

	// A git hook that runs the tests has these set to the checkout's own.
	git := shell{root, env}.with("GIT_DIR="+repository, "GIT_INDEX_FILE="+filepath.Join(repository, "index"), "GIT_WORK_TREE="+root)
	git.run(t, "git", "init")
	git.run(t, "git", "add", "--all")
	git.run(t, "git", "commit", "--message", "Release")
	git.run(t, "git", "tag", version)
	return env
}

func testTheReadmesGame(t *testing.T, user shell, game files) {
	t.Helper()
	game.write(t, user.dir)
	user.run(t, "go", "mod", "init", "game")
	user.run(t, "go", "get", module)
	// Not go mod tidy, which wants the modules that our dependencies' tests import.
	user.run(t, "go", "build", "-mod=mod", "-ldflags=-s -w", "-o", "game.exe")
	program := filepath.Join(user.dir, "game.exe")
	made := user.run(t, "go", "version", "-m", program)
	for _, want := range []string{module + "\t" + version, "CGO_ENABLED=0"} {
		if !strings.Contains(made, want) {
			t.Errorf("the game was built without %s:\n%s", want, made)
		}
	}
	t.Run("window", func(t *testing.T) { wantTheBlacksmithsLine(t, program) })
}

func testInstallingTheCommand(t *testing.T, user shell) (program string) {
	t.Helper()
	user.run(t, "go", "install", module+"/dialogue/cmd/palaver@latest")
	program = filepath.Join(user.run(t, "go", "env", "GOBIN"), "palaver")
	play := user.command(program, "play", "blacksmith.clyde")
	play.Stdin = strings.NewReader("1\n")
	if out, err := play.CombinedOutput(); err != nil || !strings.Contains(string(out), "Take this iron sword") {
		t.Errorf("palaver play: %v\n%s", err, out)
	}
	return program
}
