package lsp

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// client is an editor that sends and sees raw JSON.
type client struct {
	t        *testing.T
	root     string
	out      *io.PipeWriter
	messages chan string
	skipped  []string
	done     chan error
	id       int
}

func start(t *testing.T, files map[string]string) *client {
	c := &client{t: t, root: filepath.Join(t.TempDir(), "my game é"), messages: make(chan string, 1000), done: make(chan error, 1)}
	for name, text := range files {
		name = filepath.Join(c.root, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	fromClient, toServer := io.Pipe()
	fromServer, toClient := io.Pipe()
	c.out = toServer
	go func() { c.done <- Serve(fromClient, toClient, Config{Log: os.Stderr}); close(c.done) }()
	go func() {
		in := &stream{in: bufio.NewReader(fromServer)}
		for message := json.RawMessage(nil); in.ReadObject(&message) == nil; {
			c.messages <- string(message)
		}
	}()
	t.Cleanup(func() { toServer.Close(); <-c.done; fromServer.Close() })
	c.ask("initialize", `{"rootUri": "ROOT", "capabilities": {"workspace": [], "window": {"workDoneProgress": true}}}`, `"semanticTokensProvider"`)
	return c
}

func (c *client) write(body string) {
	body = strings.ReplaceAll(body, "ROOT", uriOf(c.root))
	fmt.Fprintf(c.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

func (c *client) tell(method, params string) {
	c.write(fmt.Sprintf(`{"jsonrpc": "2.0", "method": %q, "params": %s}`, method, params))
}

func (c *client) open(name, text string) {
	quoted, _ := json.Marshal(text)
	c.tell("textDocument/didOpen", fmt.Sprintf(`{"textDocument": {"uri": %q, "languageId": "clyde", "version": 1, "text": %s}}`, name, quoted))
}

// await waits for a message that has all the parts.
func (c *client) await(parts ...string) string {
	c.t.Helper()
	for timeout := time.After(time.Minute); ; {
		select {
		case message := <-c.messages:
			message = strings.ReplaceAll(message, uriOf(c.root), "ROOT")
			if hasAll(message, parts) {
				return message
			}
			c.skipped = append(c.skipped, message)
		case <-timeout:
			c.t.Fatalf("no message has %q among\n%s", parts, strings.Join(c.skipped, "\n"))
		}
	}
}

func hasAll(message string, parts []string) bool {
	for _, part := range parts {
		if !strings.Contains(message, part) {
			return false
		}
	}
	return true
}

func (c *client) ask(method, params string, want ...string) {
	c.t.Helper()
	c.id++
	id := fmt.Sprintf(`"id":"q%d"`, c.id)
	c.write(fmt.Sprintf(`{"jsonrpc": "2.0", %s, "method": %q, "params": %s}`, id, method, params))
	if answer := c.await(id); !hasAll(answer, want) {
		c.t.Errorf("%s gave %s, want %q", method, answer, want)
	}
}

const inn = `"textDocument": {"uri": "ROOT/inn.clyde"}`

func TestEditing(t *testing.T) {
	c := start(t, map[string]string{"inn.clyde": "On disk.\n", "till.txt": "@if inn.gold > 1\nRich.\n@endif\n",
		"other/palaver.json": "{}", "other/broken.clyde": "-> nowhere\n"})
	c.open("ROOT/inn.clyde", "{ set gold = 2 }\r\nA: 😀 %gold%\r\n-> bar\r\n== bar\r\nHi.\r\n")
	c.tell("textDocument/didChange", `{`+inn+`, "contentChanges": [{"range": {"start": {"line": 2, "character": 4}, "end": {"line": 2, "character": 4}}, "text": "a"}]}`)
	c.await("publishDiagnostics", "ROOT/inn.clyde", `no block \"baar\"`, `"severity":1`, `"code":"load"`)
	c.ask("textDocument/codeAction", `{`+inn+`, "range": {"start": {"line": 2}, "end": {"line": 2}}}`, `"newText":"bar"`, `"kind":"quickfix"`)
	c.tell("textDocument/didChange", `{`+inn+`, "contentChanges": [{"range": {"start": {"line": 2, "character": 3}, "end": {"line": 2, "character": 99}}, "text": "bar"}]}`)
	c.await("publishDiagnostics", `"diagnostics":[]`)

	gold := inn + `, "position": {"line": 1, "character": 8}`
	c.ask("textDocument/prepareRename", `{`+gold+`}`, `{"start":{"line":1,"character":7},"end":{"line":1,"character":11}}`)
	c.ask("textDocument/hover", `{`+gold+`}`, "variable inn.gold", "plaintext")
	c.ask("textDocument/references", `{`+gold+`, "context": {"includeDeclaration": true}}`, "ROOT/till.txt", `"line":0,"character":6`)
	c.ask("textDocument/rename", `{`+gold+`, "newName": "purse"}`, `"ROOT/till.txt":[{"range":{"start":{"line":0,"character":8}`)
	c.ask("textDocument/rename", `{`+gold+`, "newName": "a b"}`, `"error"`)
	c.ask("textDocument/semanticTokens/full", `{`+inn+`}`, `"data":[0,6,4,14,0,1,0,1,13,0,0,7,4,14,0,1,3,3,0,0,1,3,3,0,1]`)
	c.ask("textDocument/foldingRange", `{`+inn+`}`, `"startLine":3,"endLine":4`)
	c.ask("workspace/executeCommand", `{"command": "palaver.placeAt", "arguments": [{"uri": "ROOT/inn.clyde", "position": {"line": 4}}]}`,
		`"script":"inn.clyde","entry":"bar","line":5`)
	c.tell("textDocument/didOpen", `{"textDocument": {"uri": "ROOT/other/broken.clyde", "text": "Mended.\n"}}`)
	c.ask("workspace/executeCommand", `{"command": "palaver.chart", "arguments": [{"uri": "ROOT/other/broken.clyde", "format": "dot"}]}`, "digraph", "Mended")
	if seen := strings.Join(c.skipped, "\n"); !strings.Contains(seen, "Saves hold inn.gold") || strings.Contains(seen, "nowhere") {
		t.Errorf("want the rename's warning, and nothing of the other game, in\n%s", seen)
	}
	c.ask("shutdown", "null", `"result":null`)
	c.tell("exit", "null")
	if <-c.done != nil {
		t.Error("an orderly exit failed")
	}
}

// startSearch saves, and lets the server show its progress.
func (c *client) startSearch() {
	c.tell("textDocument/didSave", `{`+inn+`}`)
	var request struct{ ID int }
	if err := json.Unmarshal([]byte(c.await("workDoneProgress/create")), &request); err != nil {
		c.t.Fatal(err)
	}
	c.write(fmt.Sprintf(`{"jsonrpc": "2.0", "id": %d, "result": null}`, request.ID))
}

func TestSearchOnSave(t *testing.T) {
	c := start(t, map[string]string{"inn.clyde": ""})
	c.open("ROOT/inn.clyde", "{ set n = 1, n += 1 }\n{ n > 5 } Never.\n")
	c.startSearch()
	c.await("publishDiagnostics", "never-reached")
	c.await(`"kind":"end"`)

	c.open("ROOT/inn.clyde", "-> top\n== top\n+ A\n    { set a += 1 }\n+ B\n    { set b += a }\n+ C\n    { set c += b }\n{ a * b == c + 77777 } Found.\n-> top\n")
	c.startSearch()
	c.await(`"kind":"report"`)
	c.tell("window/workDoneProgress/cancel", `{"token": "search-2"}`)
	c.await(`"kind":"end"`)
	if strings.Contains(strings.Join(c.skipped, ""), `"percentage":90`) {
		t.Error("the search went on")
	}
}

func TestPlainTextOpensNoProject(t *testing.T) {
	c := start(t, map[string]string{"inn.clyde": "-> nowhere\n"})
	c.open("ROOT/notes.txt", "@todo\n")
	c.ask("textDocument/documentSymbol", `{"textDocument": {"uri": "ROOT/notes.txt"}}`, `"result":null`)
	if c.skipped != nil {
		t.Errorf("got %s", c.skipped)
	}
	c.tell("textDocument/didChange", `{"textDocument": {"uri": "ROOT/notes.txt"}, "contentChanges": [{"text": "[Nora]\n@todo\n"}]}`)
	c.await("publishDiagnostics", "ROOT/notes.txt", "unknown instruction")
}

func TestBufferWithoutFile(t *testing.T) {
	c := start(t, nil)
	c.open("untitled:Untitled-1", "-> nowhere\n")
	c.await("publishDiagnostics", "untitled:Untitled-1", "nowhere")
	c.tell("textDocument/didClose", `{"textDocument": {"uri": "untitled:Untitled-1"}}`)
	c.await("publishDiagnostics", `"diagnostics":[]`)
}

func TestBadInputIsAnswered(t *testing.T) {
	c := start(t, nil)
	for _, body := range []string{"", "null", "[]", "{", "{}", `{"method": 3}`, `{"id": 1.5, "method": "x"}`, "\xff\x00"} {
		c.write(body)
		c.await(`"code":-32700`)
	}
	fmt.Fprint(c.out, "stray words\r\n\r\nContent-Length: many\r\n\r\nContent-Length: -4\r\n\r\nContent-Length: 99999999999\r\n\r\n")
	c.write(`{"id": 77, "result": null}`)
	c.ask("no/such", "{}", "-32601")
	c.ask("textDocument/hover", `{"position": {"line": -1}}`, "-32602")
	c.ask("workspace/executeCommand", `{"command": "x"}`, "no command")
	c.open("ROOT/inn.clyde", "\x00\ufeff-> \U0001F600")
	c.tell("textDocument/didChange", `{`+inn+`, "contentChanges": [{"range": {"start": {"line": 9}, "end": {"character": 6}}, "text": "\ud800"}]}`)
	for method := range handlers {
		if strings.HasPrefix(method, "textDocument/") && !strings.Contains(method, "/did") {
			for _, params := range []string{"null", `{` + inn + `, "position": {"line": 4000000000, "character": 4000000000}}`} {
				c.ask(method, params)
			}
		}
	}
	c.ask("shutdown", "[]", `"result":null`)
}
