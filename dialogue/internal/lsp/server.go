// Package lsp serves package editor over the Language Server Protocol. It adds the
// disk, the timers and the protocol's types. Only the command links it.
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"maps"
	"runtime/debug"
	"slices"
	"strings"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/lang"
)

// Config says how to serve.
type Config struct {
	// Load is how the game compiles its scripts.
	Load    dialogue.Options
	Version string
	// Log takes what is wrong with the server itself.
	Log io.Writer
}

type phase uint8

const (
	starting phase = iota
	serving
	shutDown
)

type server struct {
	Config
	log *log.Logger
	// life ends when the server does, and all passes with it.
	life context.Context
	exit context.CancelCauseFunc

	// mutex guards the rest, and every project.
	mutex    sync.Mutex
	conn     *jsonrpc2.Conn
	phase    phase
	client   initializeParams
	folders  []string            // of the editor's workspace
	projects map[string]*project // by root
	buffers  map[string]*buffer  // by URI
	searches int
}

// Serve answers one editor, until that says "exit" or its input ends.
func Serve(in io.Reader, out io.Writer, config Config) error {
	s := &server{Config: config, log: log.New(config.Log, "palaver lsp: ", 0), projects: map[string]*project{}, buffers: map[string]*buffer{}}
	s.life, s.exit = context.WithCancelCause(context.Background())
	conn := jsonrpc2.NewConn(context.Background(), &stream{in: bufio.NewReader(in), out: out},
		jsonrpc2.HandlerWithError(s.handle), jsonrpc2.SetLogger(s.log))
	select {
	case <-conn.DisconnectNotify():
		s.exit(nil)
	case <-s.life.Done():
		conn.Close()
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, p := range s.projects {
		p.close()
	}
	if err := context.Cause(s.life); err != context.Canceled {
		return err
	}
	return nil
}

// handler answers a request. The protocol's results are of many types.
type handler func(s *server, params json.RawMessage) (any, error)

func request[P, R any](answer func(*server, *P) (R, error)) handler {
	return func(s *server, data json.RawMessage) (any, error) {
		var params P
		if err := json.Unmarshal(data, &params); err != nil {
			return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: err.Error()}
		}
		return answer(s, &params)
	}
}

func query[P, R any](answer func(*server, *P) R) handler {
	return request(func(s *server, params *P) (R, error) { return answer(s, params), nil })
}

func notification[P any](take func(*server, *P)) handler {
	return query(func(s *server, params *P) *struct{} { take(s, params); return nil })
}

var handlers = map[string]handler{
	protocol.MethodInitialize:                         query((*server).initialize),
	protocol.MethodInitialized:                        notification((*server).watchFiles),
	protocol.MethodShutdown:                           notification((*server).shutDown),
	protocol.MethodTextDocumentDidOpen:                notification((*server).didOpen),
	protocol.MethodTextDocumentDidChange:              notification((*server).didChange),
	protocol.MethodTextDocumentDidSave:                notification((*server).didSave),
	protocol.MethodTextDocumentDidClose:               notification((*server).didClose),
	protocol.MethodWorkspaceDidChangeWatchedFiles:     notification((*server).didChangeFiles),
	protocol.MethodWorkspaceDidChangeWorkspaceFolders: notification((*server).didChangeFolders),
	protocol.MethodWindowWorkDoneProgressCancel:       notification((*server).cancelProgress),
	protocol.MethodTextDocumentCompletion:             query((*server).complete),
	protocol.MethodTextDocumentHover:                  query((*server).hover),
	protocol.MethodTextDocumentDefinition:             query((*server).definitions),
	protocol.MethodTextDocumentReferences:             query((*server).references),
	protocol.MethodTextDocumentPrepareRename:          request((*server).prepareRename),
	protocol.MethodTextDocumentRename:                 request((*server).rename),
	protocol.MethodTextDocumentCodeAction:             query((*server).quickFixes),
	protocol.MethodTextDocumentDocumentSymbol:         query((*server).outline),
	protocol.MethodTextDocumentFoldingRange:           query((*server).folds),
	protocol.MethodTextDocumentSemanticTokensFull:     query((*server).tokens),
	protocol.MethodWorkspaceExecuteCommand:            request((*server).execute),
}

// Codes that the protocol adds to those of JSON-RPC.
const (
	codeNotInitialized = -32002
	codeRequestFailed  = -32803
)

func (s *server) handle(_ context.Context, conn *jsonrpc2.Conn, r *jsonrpc2.Request) (result any, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	defer s.survive(&err)
	s.conn = conn
	answer, params := handlers[r.Method], json.RawMessage("{}")
	switch {
	case r.Method == protocol.MethodExit && s.phase == shutDown:
		s.exit(nil)
		return nil, nil
	case r.Method == protocol.MethodExit:
		s.exit(errors.New(`the editor sent "exit" without "shutdown"`))
		return nil, nil
	case answer == nil && r.Notif:
		return nil, nil
	case answer == nil:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: "there is no method " + r.Method}
	case s.phase == starting && r.Method != protocol.MethodInitialize:
		return nil, &jsonrpc2.Error{Code: codeNotInitialized, Message: `send "initialize" first`}
	case s.phase == shutDown:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server has shut down"}
	case r.Params != nil && string(*r.Params) != "[]": // which is how Lua writes an empty object
		params = *r.Params
	}
	result, err = answer(s, params)
	if _, hasCode := errors.AsType[*jsonrpc2.Error](err); err != nil && !hasCode {
		err = &jsonrpc2.Error{Code: codeRequestFailed, Message: err.Error()}
	}
	return result, err
}

// survive is deferred, so that a fault of ours costs the writer one answer and not the server.
func (s *server) survive(err *error) {
	if thrown := recover(); thrown != nil {
		s.log.Printf("please report this fault: %v\n%s", thrown, debug.Stack())
		*err = &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: fmt.Sprint(thrown)}
	}
}

// notify ignores its error, since a connection that is lost ends the server anyway.
func (s *server) notify(method string, params any) { _ = s.conn.Notify(s.life, method, params) }

// initializeParams has only what the server reads, so that no oddity in the rest can turn an editor away.
type initializeParams struct {
	RootURI          string                     `json:"rootUri"`
	WorkspaceFolders []protocol.WorkspaceFolder `json:"workspaceFolders"`
	Capabilities     struct {
		Window struct {
			WorkDoneProgress bool `json:"workDoneProgress"`
		} `json:"window"`
		Workspace struct {
			DidChangeWatchedFiles struct {
				DynamicRegistration bool `json:"dynamicRegistration"`
			} `json:"didChangeWatchedFiles"`
		} `json:"workspace"`
	} `json:"capabilities"`
}

func (s *server) initialize(params *json.RawMessage) protocol.InitializeResult {
	_ = json.Unmarshal(*params, &s.client) // which reads all that fits, and leaves the rest
	s.phase = serving
	s.addFolders(append(s.client.WorkspaceFolders, protocol.WorkspaceFolder{URI: s.client.RootURI}))
	return protocol.InitializeResult{
		ServerInfo: &protocol.InitializeResultServerInfo{Name: "palaver", Version: &s.Version},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync:   protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: true},
			CompletionProvider: &protocol.CompletionOptions{TriggerCharacters: strings.Split(`@ $ . # [ { % " =`, " ")},
			HoverProvider:      true, DefinitionProvider: true, ReferencesProvider: true, DocumentSymbolProvider: true, FoldingRangeProvider: true,
			RenameProvider:         protocol.RenameOptions{PrepareProvider: new(true)},
			CodeActionProvider:     protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}},
			SemanticTokensProvider: protocol.SemanticTokensOptions{Legend: tokenLegend(), Full: true},
			ExecuteCommandProvider: &protocol.ExecuteCommandOptions{Commands: slices.Sorted(maps.Keys(commands))},
			Workspace: &protocol.ServerCapabilitiesWorkspace{WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{
				Supported: new(true), ChangeNotifications: &protocol.BoolOrString{Value: true}}},
		},
	}
}

// watchFiles asks to hear of changes to whatever the checker reads.
func (s *server) watchFiles(*struct{}) {
	if !s.client.Capabilities.Workspace.DidChangeWatchedFiles.DynamicRegistration {
		return
	}
	extensions := slices.Concat(lang.Extensions(lang.All...), assets.Picture.Extensions, assets.Sound.Extensions, []string{".json", ".csv", ".tsv", ".po"})
	pattern := "**/*.{" + strings.ReplaceAll(strings.Join(extensions, ","), ".", "") + "}"
	_, _ = s.conn.DispatchCall(s.life, protocol.ServerClientRegisterCapability, protocol.RegistrationParams{Registrations: []protocol.Registration{{
		ID: "files", Method: protocol.MethodWorkspaceDidChangeWatchedFiles,
		RegisterOptions: protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: []protocol.FileSystemWatcher{{GlobPattern: pattern}}},
	}}}) // without it, files are still read again after each edit
}

func (s *server) shutDown(*struct{}) {
	s.phase = shutDown
	for _, p := range s.projects {
		p.close()
	}
}
