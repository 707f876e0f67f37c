package workbench

import (
	"encoding/json"
	"log"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/ui"
)

// Playground runs as the scene of examples/playground, in a frame of that page. The
// page sends it the scripts. Their messages are no API, and change with the page.
func Playground() error {
	f := &frame{remote: newRemote(ui.NewDevices()), page: js.Global().Get("parent"), origin: js.Global().Get("origin").String()}
	js.Global().Call("addEventListener", "message", js.FuncOf(func(_ js.Value, args []js.Value) any {
		f.receive(args[0])
		return nil
	}))
	f.stale = true // the first update tells the page that it can send requests
	return ebiten.RunGameWithOptions(f, &ebiten.RunGameOptions{InitUnfocused: true})
}

// frame is a remote as an [ebiten.Game].
type frame struct {
	*remote
	page     js.Value
	origin   string
	requests []request
}

func (f *frame) receive(event js.Value) {
	if !event.Get("source").Equal(f.page) || event.Get("origin").String() != f.origin {
		return
	}
	var req request
	if err := json.Unmarshal([]byte(event.Get("data").String()), &req); err != nil {
		log.Print(err)
		return
	}
	if last := len(f.requests) - 1; last >= 0 && req.Kind == "edit" && f.requests[last].Kind == "edit" {
		f.requests = f.requests[:last]
	}
	f.requests = append(f.requests, req)
}

func (f *frame) Update() error {
	requests := f.requests
	f.requests = nil
	for _, req := range requests {
		f.handle(req)
	}
	f.play(tick)
	update, changed := f.takeUpdate()
	if !changed {
		return nil
	}
	data, err := json.Marshal(update)
	f.page.Call("postMessage", string(data), f.origin)
	return err
}
