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
	f.stale = true // the first news tells the page that it can send orders
	return ebiten.RunGameWithOptions(f, &ebiten.RunGameOptions{InitUnfocused: true})
}

// frame is a remote as an [ebiten.Game].
type frame struct {
	*remote
	page   js.Value
	origin string
	orders []order
}

func (f *frame) receive(event js.Value) {
	if !event.Get("source").Equal(f.page) || event.Get("origin").String() != f.origin {
		return
	}
	var o order
	if err := json.Unmarshal([]byte(event.Get("data").String()), &o); err != nil {
		log.Print(err)
		return
	}
	if last := len(f.orders) - 1; last >= 0 && o.Kind == "edit" && f.orders[last].Kind == "edit" {
		f.orders = f.orders[:last]
	}
	f.orders = append(f.orders, o)
}

func (f *frame) Update() error {
	orders := f.orders
	f.orders = nil
	for _, o := range orders {
		f.obey(o)
	}
	f.play(tick)
	news, changed := f.news()
	if !changed {
		return nil
	}
	data, err := json.Marshal(news)
	f.page.Call("postMessage", string(data), f.origin)
	return err
}
