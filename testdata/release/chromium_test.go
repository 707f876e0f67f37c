package release

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/testdata/screentest"
)

// object is a JSON object of the DevTools protocol.
type object = map[string]any

// message is a reply if it has an ID, and otherwise an event.
type message struct {
	ID             int
	Method         string
	Params, Result json.RawMessage
	Error          *struct{ Message string }
}

// chromium is a headless browser with one tab, driven by the DevTools protocol
// over a pair of pipes.
type chromium struct {
	t        *testing.T
	commands *os.File
	messages chan message
	logFile  string
	lastID   int
	session  string
	// console has all that pages have logged or thrown, and the browser's errors about them.
	console []string
}

func findChromium(t *testing.T) string {
	if runtime.GOOS == "windows" {
		screentest.Skip(t, "Go cannot hand Chromium its pipes on Windows")
	}
	return need(t, "chromium", "chromium", "chromium-browser", "google-chrome")
}

func startChromium(t *testing.T) *chromium {
	t.Helper()
	// Not t.TempDir, which fails the test if one of the browser's children writes late.
	profile, err := os.MkdirTemp("", "chromium")
	check(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(profile) })
	cmd := exec.Command(findChromium(t), "--headless", "--remote-debugging-pipe", "--user-data-dir="+profile,
		"--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic",
		"--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
		"--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-watchdog", "--disable-hang-monitor",
		"--disable-dev-shm-usage", "--password-store=basic", "--mute-audio", "--hide-scrollbars", "--accept-lang=en-US")
	if os.Geteuid() == 0 {
		cmd.Args = append(cmd.Args, "--no-sandbox") // it will not start as root otherwise
	}
	cmd.Env = append(os.Environ(), "XDG_CONFIG_HOME="+profile, "XDG_CACHE_HOME="+profile)

	c := &chromium{t: t, messages: make(chan message), logFile: filepath.Join(profile, "log")}
	log, err := os.Create(c.logFile)
	check(t, err)
	defer log.Close()
	itsInput, commands, err := os.Pipe()
	check(t, err)
	defer itsInput.Close()
	replies, itsOutput, err := os.Pipe()
	check(t, err)
	defer itsOutput.Close()
	c.commands, cmd.Stderr, cmd.ExtraFiles = commands, log, []*os.File{itsInput, itsOutput}
	check(t, cmd.Start())
	go c.listen(replies)
	t.Cleanup(func() {
		commands.Close() // which tells it to quit
		defer time.AfterFunc(20*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
		_ = cmd.Wait()
		replies.Close()
		for range c.messages {
		}
	})

	var tab struct{ TargetID, SessionID string }
	c.call("Target.createTarget", object{"url": "about:blank"}, &tab)
	c.call("Target.attachToTarget", object{"targetId": tab.TargetID, "flatten": true}, &tab)
	c.session = tab.SessionID
	for _, domain := range []string{"Page", "Runtime", "Log", "Inspector"} {
		c.call(domain+".enable", object{}, nil)
	}
	c.call("Emulation.setFocusEmulationEnabled", object{"enabled": true}, nil)
	return c
}

func (c *chromium) listen(pipe *os.File) {
	defer close(c.messages)
	for reader := bufio.NewReader(pipe); ; {
		data, err := reader.ReadBytes(0)
		var m message
		if err != nil || json.Unmarshal(data[:len(data)-1], &m) != nil {
			return
		}
		c.messages <- m
	}
}

// call sends a command, and decodes its result unless result is nil.
func (c *chromium) call(method string, params object, result any) {
	c.t.Helper()
	check(c.t, c.try(method, params, result))
}

// try is call for a command that the browser may refuse.
func (c *chromium) try(method string, params object, result any) error {
	c.t.Helper()
	c.lastID++
	command := object{"id": c.lastID, "method": method, "params": params}
	if c.session != "" {
		command["sessionId"] = c.session
	}
	data, err := json.Marshal(command)
	check(c.t, err)
	_, _ = c.commands.Write(append(data, 0)) // a browser that has gone is reported below
	for timeout := time.After(patience); ; {
		select {
		case <-timeout:
			c.t.Fatalf("no reply to %s; the console has %q", method, c.console)
		case m, open := <-c.messages:
			switch {
			case !open || m.Method == "Inspector.targetCrashed":
				c.t.Fatalf("Chromium died during %s:\n%s", method, readFile(c.t, c.logFile))
			case m.ID != c.lastID:
				c.notice(m)
			case m.Error != nil:
				return fmt.Errorf("%s: %s", method, m.Error.Message)
			case result == nil:
				return nil
			default:
				return json.Unmarshal(m.Result, result)
			}
		}
	}
}

type remoteValue struct {
	Value       json.RawMessage
	Description string
}

type exception struct{ Exception remoteValue }

// notice keeps the events that a developer would see in the console, but for the
// browser's own warnings, which are about software rendering and autoplay.
func (c *chromium) notice(m message) {
	var event struct {
		Args             []remoteValue
		ExceptionDetails exception
		Entry            struct{ Level, Text, URL string }
	}
	_ = json.Unmarshal(m.Params, &event) // other events have other shapes
	switch {
	case m.Method == "Runtime.consoleAPICalled":
		var words []string
		for _, arg := range event.Args {
			words = append(words, string(arg.Value)+arg.Description)
		}
		c.console = append(c.console, strings.Join(words, " "))
	case m.Method == "Runtime.exceptionThrown":
		c.console = append(c.console, "uncaught "+event.ExceptionDetails.Exception.Description)
	case m.Method == "Log.entryAdded" && event.Entry.Level == "error":
		c.console = append(c.console, event.Entry.Text+" "+event.Entry.URL)
	}
}

// evaluate runs JavaScript, awaits its value and decodes that unless result is nil.
func (c *chromium) evaluate(script string, result any) error {
	c.t.Helper()
	var reply struct {
		Result           remoteValue
		ExceptionDetails *exception
	}
	err := c.try("Runtime.evaluate", object{"expression": script, "awaitPromise": true, "returnByValue": true}, &reply)
	switch {
	case err != nil:
		return err
	case reply.ExceptionDetails != nil:
		return fmt.Errorf("%s: %s", script, reply.ExceptionDetails.Exception.Description)
	case result == nil:
		return nil
	}
	return json.Unmarshal(reply.Result.Value, result)
}
