package workbench

import (
	"errors"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
	"github.com/palaver/palaver/ui/stage"
)

// host is the game that the scripts are played in: a novel, or a sandbox that stands
// in for any other. The exported methods are as in [novel.Game].
type host interface {
	Runtime() *dialogue.Runtime
	Box() *ui.Box
	Stage() *stage.Stage
	Start(script, entry string) error
	SetTheme(ui.Theme)
	Languages() []string
	Language() string
	SetLanguage(tag string)
	Draw(*ebiten.Image)
	Close() error

	// play plays a tick. The error is a script's, or ebiten.Termination.
	play(elapsed time.Duration) error
	// reload takes in a new program, and the files that have changed.
	reload(p *dialogue.Program, changed []string) (dialogue.Report, error)
}

// novelHost is a novel whose scripts' errors go to the workbench, which can show
// them without stopping the story.
type novelHost struct {
	*novel.Game
	failure error
}

func isNovel(h host) bool {
	_, ok := h.(*novelHost)
	return ok
}

func newNovelHost(g *novel.Game) *novelHost {
	n := &novelHost{Game: g}
	g.Runtime().OnEnd(func(c *dialogue.Conversation) { n.failure = errors.Join(n.failure, c.Err()) })
	return n
}

func (n *novelHost) play(elapsed time.Duration) error {
	n.failure = nil
	if err := n.UpdateBy(elapsed); err != nil {
		return err
	}
	if n.failure != nil {
		n.ShowError(nil)
	}
	return n.failure
}

func (n *novelHost) reload(*dialogue.Program, []string) (dialogue.Report, error) {
	report, err := n.Reload()
	n.ShowError(nil)
	return report, err
}
