package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// checkHotspots finds options whose hotspot no action sets, and that name no character or prop.
func (c *checker) checkHotspots() {
	if c.Assets == nil || c.presenceOf(action.Stage) == absent {
		return
	}
	var names []string
	for _, e := range c.events {
		if e.action == nil || e.action.Name != action.Hotspot {
			continue
		}
		if e.call == nil || e.isGames {
			return // it could set any
		}
		names = append(names, strings.ToLower(e.call.Text("name")))
	}
	if len(names) == 0 && c.presenceOf(action.Stage) != present {
		return // the game may place them by itself
	}
	seen := map[source.Pos]bool{}
	for _, site := range c.Sites {
		if site.Text == nil || seen[site.Pos] || !c.hasRoom(Asset) {
			continue
		}
		name := site.Text.Hotspot()
		if name == "" || slices.Contains(names, strings.ToLower(name)) || c.cast.mistakeInMoods(name) == nil {
			continue
		}
		remedy := fmt.Sprintf("write %s %s X Y WIDTH HEIGHT before the menu", action.Hotspot, name)
		if meant := source.Closest(name, slices.Values(names)); meant != "" {
			remedy = fmt.Sprintf("did you mean %q?", meant)
		}
		seen[site.Pos] = true
		c.warnOfAsset(site.Pos, fmt.Errorf("there is no hotspot, character or prop %q; %s", name, remedy))
	}
}
