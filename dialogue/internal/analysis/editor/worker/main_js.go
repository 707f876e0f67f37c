// Worker is package editor as a web worker, for examples/playground. It gets requests
// and gives replies as JSON; src/checker.ts there has the other side.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"syscall/js"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/analysis/editor"
)

type request struct {
	ID       int
	Kind     string
	Texts    map[string]string
	Media    map[string][]byte
	Path     string
	Position editor.Position
}

type reply struct {
	ID     int    `json:"id"`
	Result any    `json:"result"`
	Error  string `json:"error,omitempty"`
}

// searchSlice is how long a search may keep requests waiting.
const searchSlice = 30 * time.Millisecond

type worker struct {
	mu         sync.Mutex
	workspace  *editor.Workspace
	texts      map[string]string
	cancelPass context.CancelFunc
}

func main() {
	w := &worker{workspace: editor.New(nil, dialogue.Options{}), cancelPass: func() {}}
	js.Global().Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
		var r request
		if err := json.Unmarshal([]byte(args[0].Get("data").String()), &r); err != nil {
			send(reply{ID: r.ID, Error: err.Error()})
		} else {
			w.handle(r)
		}
		return nil
	}))
	send(reply{}) // which says that it is ready
	select {}
}

func send(r reply) {
	data, err := json.Marshal(r)
	if err != nil {
		send(reply{ID: r.ID, Error: err.Error()})
		return
	}
	js.Global().Call("postMessage", string(data))
}

// survive is deferred, so that a fault in the analysis costs one reply and not the worker.
func survive(id int) {
	if thrown := recover(); thrown != nil {
		send(reply{ID: id, Error: fmt.Sprint(thrown)})
	}
}

func (w *worker) handle(r request) {
	defer survive(r.ID)
	w.mu.Lock()
	defer w.mu.Unlock()
	var result any
	switch r.Kind {
	case "open":
		media := fstest.MapFS{}
		for name, data := range r.Media {
			media[name] = &fstest.MapFile{Data: data}
		}
		w.workspace, w.texts = editor.New(media, dialogue.Options{}), nil
		w.edit(r.Texts)
	case "edit":
		w.edit(r.Texts)
	case "read":
		w.startPass(r.ID, editor.Reading)
		return
	case "search":
		w.startPass(r.ID, editor.Search)
		return
	case "diagnostics":
		result = w.workspace.Diagnostics(r.Path)
	case "tokens":
		result = w.workspace.Tokens(r.Path)
	case "complete":
		result = w.workspace.Complete(r.Path, r.Position)
	case "definitions":
		result = w.workspace.Definitions(r.Path, r.Position)
	case "hover":
		result = ifFound(w.workspace.Hover(r.Path, r.Position))
	case "place":
		result = ifFound(w.workspace.PlaceAt(r.Path, r.Position))
	}
	send(reply{ID: r.ID, Result: result})
}

func ifFound[T any](value T, found bool) *T {
	if !found {
		return nil
	}
	return &value
}

// edit takes all the project's texts.
func (w *worker) edit(texts map[string]string) {
	w.cancelPass()
	for name := range w.texts {
		if _, kept := texts[name]; !kept {
			w.workspace.Close(name)
		}
	}
	for name, text := range texts {
		if old, known := w.texts[name]; !known || old != text {
			w.workspace.SetText(name, text)
		}
	}
	w.texts = texts
}

// startPass replies with every file's diagnostics, or with null if an edit comes first.
func (w *worker) startPass(id int, depth editor.Depth) {
	w.cancelPass()
	ctx, cancel := context.WithCancel(context.Background())
	w.cancelPass = cancel
	pass := w.workspace.NewPass(depth)
	go func() {
		defer survive(id)
		rested := time.Now()
		err := pass.Run(ctx, func(float64) {
			// There is one thread, which takes messages only while every goroutine sleeps.
			if time.Since(rested) > searchSlice {
				time.Sleep(time.Millisecond)
				rested = time.Now()
			}
		})
		w.mu.Lock()
		defer w.mu.Unlock()
		if err != nil || ctx.Err() != nil {
			send(reply{ID: id})
			return
		}
		w.workspace.Apply(pass)
		found := map[string][]editor.Diagnostic{}
		for _, path := range w.workspace.Paths() {
			found[path] = w.workspace.Diagnostics(path)
		}
		send(reply{ID: id, Result: found})
	}()
}
