package lsp

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"sync"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/palaver/palaver/dialogue/internal/analysis/editor"
)

// pause is how long a writer must stop typing before the whole project is read.
const pause = 250 * time.Millisecond

// project is a folder of scripts, with the passes that run on it.
type project struct {
	*editor.Workspace
	root   string   // a folder, or the URI of a buffer with no file
	folder *os.Root // may be nil
	// uris has the editor's own spelling for the files that it has opened, by path.
	uris      map[string]string
	published map[string][]editor.Diagnostic // by path

	reading, searching job
}

// job is a pass that waits or runs.
type job struct {
	cancel context.CancelFunc // nil before the first
	token  string             // of its progress
	// turn keeps a pass from starting while the one that it replaces still winds down.
	turn sync.Mutex
}

func (j *job) stop() {
	if j.cancel != nil {
		j.cancel()
	}
}

func (j *job) restart(life context.Context) (ctx context.Context) {
	j.stop()
	ctx, j.cancel = context.WithCancel(life)
	return ctx
}

func (p *project) close() {
	p.reading.stop()
	p.searching.stop()
	if p.folder != nil {
		p.folder.Close()
	}
}

func (p *project) file(path string) string { return filepath.Join(p.root, filepath.FromSlash(path)) }

func (p *project) uri(path string) string {
	if uri := p.uris[path]; uri != "" {
		return uri
	}
	return uriOf(p.file(path))
}

// readSoon reads the whole project, unless there is a further change first.
func (s *server) readSoon(p *project) {
	ctx := p.reading.restart(s.life)
	time.AfterFunc(pause, func() { s.run(ctx, p, &p.reading, editor.Reading, nil) })
}

// search plays the project in the background, and shows its progress if the editor can.
func (s *server) search(p *project) {
	ctx := p.searching.restart(s.life)
	s.searches++
	p.searching.token = fmt.Sprint("search-", s.searches)
	token, conn, showsProgress := protocol.ProgressToken{Value: p.searching.token}, s.conn, s.client.Capabilities.Window.WorkDoneProgress
	go func() {
		report := func(any) {}
		if showsProgress && conn.Call(ctx, protocol.ServerWindowWorkDoneProgressCreate, &protocol.WorkDoneProgressCreateParams{Token: token}, nil) == nil {
			report = func(value any) {
				_ = conn.Notify(s.life, protocol.MethodProgress, &protocol.ProgressParams{Token: token, Value: value})
			}
		}
		report(protocol.WorkDoneProgressBegin{Kind: "begin", Title: "Playing every path", Cancellable: new(true), Percentage: new(uint32(0))})
		s.run(ctx, p, &p.searching, editor.Search, func(spent float64) {
			report(protocol.WorkDoneProgressReport{Kind: "report", Percentage: new(uint32(100 * spent))})
		})
		report(protocol.WorkDoneProgressEnd{Kind: "end"})
	}()
}

func (s *server) cancelProgress(params *struct{ Token any }) {
	for _, p := range s.projects {
		if params.Token == p.searching.token {
			p.searching.stop()
		}
	}
}

// run holds the server's lock only before and after the pass, so that requests are answered meanwhile.
func (s *server) run(ctx context.Context, p *project, j *job, depth editor.Depth, progress func(float64)) {
	defer s.survive(new(error))
	j.turn.Lock()
	defer j.turn.Unlock()
	unlessCancelled := func(work func()) {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		if ctx.Err() == nil {
			work()
		}
	}
	var pass *editor.Pass
	unlessCancelled(func() { pass = p.NewPass(depth) })
	if pass != nil && pass.Run(ctx, progress) == nil {
		unlessCancelled(func() {
			p.Apply(pass)
			s.publishAll(p)
		})
	}
}

func (s *server) publishAll(p *project) {
	for _, path := range slices.AppendSeq(p.Paths(), maps.Keys(p.published)) {
		list := p.Diagnostics(path)
		// A game in a folder further down is a project of its own.
		if len(list) > 0 && p.folder != nil && s.rootOf(p.file(path)) != p.root {
			list = nil
		}
		s.publish(p, path, list)
	}
}

// publish sends a file's diagnostics if they have changed.
func (s *server) publish(p *project, path string, list []editor.Diagnostic) {
	if old := p.published[path]; len(old)+len(list) == 0 || reflect.DeepEqual(old, list) {
		return
	}
	p.published[path] = list
	s.notify(protocol.ServerTextDocumentPublishDiagnostics, protocol.PublishDiagnosticsParams{URI: p.uri(path), Diagnostics: each(list, diagnosticOf)})
}
