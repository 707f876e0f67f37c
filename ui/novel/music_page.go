package novel

import (
	"image"
	"image/color"
	"strconv"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue/unstable/novelfile"
	"github.com/palaver/palaver/render"
)

// musicRoomState says who chose the music that plays behind the title screen's menu.
type musicRoomState uint8

const (
	titleChose musicRoomState = iota
	playerChose
)

func (v *view) buildMusicRoom(p *page, room image.Rectangle) {
	l, pb, f := v.look, v.playback, v.listForm(p, room)
	tracks, heard, count := pb.translatedFile().Music, pb.unlocked(novelfile.HeardPrefix, assets.Sound), 0
	for _, track := range tracks {
		if heard(track.Sound) {
			count++
		}
	}
	f.progressBar(count, len(tracks))
	current := pb.folder.fileOf(assets.Sound, pb.mixer.Music())
	for i, track := range tracks {
		id := "track-" + strconv.Itoa(i+1)
		if !heard(track.Sound) {
			f.item(listItem{id: id, locked: true})
			continue
		}
		playing := pb.folder.fileOf(assets.Sound, track.Sound) == current
		sign := func(p pen, r image.Rectangle, c color.Color) {
			if playing { // the sign is what a press does
				p.panel(l.panel(c, 0.06), r.Inset(r.Dx()/8))
			} else {
				p.triangle(l.panel(c, 0), r.Inset(r.Dx()/10), render.Right)
			}
		}
		f.item(listItem{id: id, title: track.Title, note: track.Artist, sign: sign}).press = func() {
			if playing {
				pb.mixer.StopMusic(curtainTime)
			} else {
				pb.mixer.PlayMusic(track.Sound, nil)
			}
			v.extras.musicRoom = playerChose
			v.rebuild()
		}
	}
	f.y += l.ems(0.4)
	f.volume("music", wordVolume)
}

// leaveMusicRoom gives the title screen its own music again.
func (v *view) leaveMusicRoom() {
	if v.extras.musicRoom == titleChose {
		return
	}
	v.extras.musicRoom = titleChose
	if v.playback.folder.hasMusic {
		v.playback.mixer.PlayMusic(titleAsset, nil)
	} else {
		v.playback.mixer.StopMusic(curtainTime)
	}
}
