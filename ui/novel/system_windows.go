package novel

import "golang.org/x/sys/windows"

func platformLanguages() []string {
	tags, _ := windows.GetUserPreferredUILanguages(windows.MUI_LANGUAGE_NAME) // without them, the scripts' language will do
	return tags
}
