// Package novel is a complete visual novel around a folder of scripts, pictures
// and sounds: a title screen, saves with thumbnails, settings, a backlog, auto,
// skip and rollback, for keyboard, mouse, touch and gamepad.
//
//	//go:embed story
//	var story embed.FS
//
//	func main() {
//		if err := novel.Run(story, &novel.Options{Title: "The Last Tram"}); err != nil {
//			log.Fatal(err)
//		}
//	}
//
// The folder is read by convention, and only its scripts are required:
//
//	main.*            the script to start; otherwise the first that no other includes
//	title.png, .ogg   the title screen's picture and music, in any folder and format
//	logo.png          a picture in place of the title's words
//	lang/de.csv, .po  a table for each further language
//	fonts/            fallback fonts; text.ttf and title.ttf replace the theme's
//	icon.png          the window's icon
//	novel.json        the title, theme, credits, gallery, music room and endings
//
// The screens' words come ready, model-translated, in 13 languages beside English.
//
// A program that wants its own window or tools around the novel calls [New] for
// an [ebiten.Game] instead.
package novel
