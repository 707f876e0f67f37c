// Package novel makes a whole visual novel from a folder of scripts, pictures and
// sounds. The program is one call of [Run]:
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
// The novel has a title screen, saves with thumbnails, settings, a backlog, auto,
// skip and rollback. It works with keyboard, mouse, touch and gamepad. The words
// of its screens come in English, and model-translated in 13 other languages.
//
// The folder needs only scripts. These files have a special meaning:
//
//	main.*            the script to start; otherwise the first that no other includes
//	title.png, .ogg   the title screen's picture and music, in any folder and format
//	logo.png          a picture in place of the title's words
//	lang/de.csv, .po  a table for each further language
//	fonts/            fallback fonts; text.ttf and title.ttf replace the theme's
//	icon.png          the window's icon
//	novel.json        the title, theme, credits, gallery, music room and endings
//
// A program that has its own window or tools calls [New], which returns the novel
// as an ebiten.Game.
package novel
