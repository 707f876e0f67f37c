package workbench

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
)

func TestACallIsAVariable(t *testing.T) {
	d := sitDown(t, files{
		"a.clyde":      "{ has_item(\"a=b\") } Open.\n{ set cost = price() + 1 }\nIt costs %cost%.\n",
		"palaver.json": `{"functions": {"has_item": {"result": "bool"}, "price": {"result": "int"}}}`,
	}, "a.clyde")
	d.expect("line    It costs 1.", `has_item("a=b") = false`, "price() = 0")
	d.press(ebiten.KeyF10)
	d.enter(`has_item("a=b") = true`)
	d.expect(`has_item("a=b") = true`)
	d.press(ebiten.KeyF3)
	d.expect("line    Open.")
}
