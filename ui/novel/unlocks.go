package novel

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/unstable/cast"
	"github.com/palaver/palaver/dialogue/unstable/novelfile"
)

// unlockables is the latest of what can be unlocked, so that a tick need only compare.
type unlockables struct{ background, music string }

func (pb *playback) declarePersistent(f *folder) {
	for _, name := range f.AllPersistent() {
		pb.rt.SetScope(name, dialogue.PersistentScope)
	}
}

func (pb *playback) unlock(prefix, name string) {
	pb.rt.Set(prefix+strings.ToLower(name), dialogue.Bool(true))
}

// unlockScene notes the background and the music, if novel.json has lists that they could be in.
func (pb *playback) unlockScene() {
	before, now := pb.player.latest, unlockables{pb.stage.Background(), pb.mixer.Music()}
	pb.player.latest = now
	if now.background != before.background && now.background != "" && len(pb.folder.Gallery) > 0 {
		pb.unlock(novelfile.SeenPrefix, now.background)
	}
	if now.music != before.music && now.music != "" && len(pb.folder.Music) > 0 {
		pb.unlock(novelfile.HeardPrefix, now.music)
	}
}

// unlocked returns a test for assets' names. It compares files, since a file has several names.
func (pb *playback) unlocked(prefix string, kind assets.Kind) func(name string) bool {
	files := map[string]bool{}
	for variable, value := range pb.rt.Variables() {
		if name, ok := strings.CutPrefix(variable, prefix); ok && value.Bool() {
			files[pb.folder.fileOf(kind, name)] = true
		}
	}
	delete(files, "")
	return func(name string) bool { return files[pb.folder.fileOf(kind, name)] }
}

// gallery returns the pictures that novel.json lists, or else the scripts' illustrations.
func (pb *playback) gallery() []novelfile.Picture {
	if listed := pb.translatedFile().Gallery; listed != nil {
		return listed
	}
	var pictures []novelfile.Picture
	var files []string
	for cue := range dialogue.Cues(pb.rt.Program()) {
		e := cue.Event
		a := action.Find(e.Name, e.Arg(0).String())
		if a == nil || a.Name != action.Illustration {
			continue
		}
		name := action.Parse(a, e.Name, e.Args, e.Named.Items(), nil).Text("picture")
		if file := pb.folder.fileOf(assets.Picture, name); file != "" && !cast.IsPlainBackground(name) && !slices.Contains(files, file) {
			pictures, files = append(pictures, novelfile.Picture{Names: []string{name}}), append(files, file)
		}
	}
	return pictures
}

func (pb *playback) translatedFile() *novelfile.File { return pb.folder.Translated(pb.rt.Translate) }
