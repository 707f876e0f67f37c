package locale_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/palaver/palaver/dialogue/locale"
)

func TestAProjectFileNamesTables(t *testing.T) {
	const row = "\nline:a,Hi,a.yarn,Start,3\n"
	files := fstest.MapFS{
		"talk/p.yarnproject": {Data: []byte(`{"projectFileVersion": 3, "baseLanguage": "en", "localisation": {
			"en": {"assets": "VO"},
			"de": {"strings": "loc\\german.csv", "assets": "./vo/German/"},
			"ja": {"strings": "res://game/talk/Loc/Japanese.csv"},
			"fr": {"strings": "unity:0a1b", "assets": "unity:2c3d"},
			"pl": {"strings": "Polish.csv"}}}`)},
		"talk/Loc/German.csv":   {Data: []byte("language,id,text,file,node,lineNumber\nen,line:a,Hallo,a.yarn,Start,3\n")},
		"talk/Loc/Japanese.csv": {Data: []byte("id,text,file,node,lineNumber" + row)},
		"talk/Loc/French.csv":   {Data: []byte(`"language","id","text","original","file","node","lineNumber"` + "\nfr,line:a,Salut,Hi,a.yarn,Start,3\n")},
	}
	catalog, err := locale.Load(files)
	if diff := cmp.Diff([]string{"de", "fr", "ja"}, catalog.Languages()); diff != "" {
		t.Error(diff)
	}
	if err == nil || !strings.Contains(err.Error(), `p.yarnproject:6:22: the table "Polish.csv"`) || strings.Contains(err.Error(), "unity") {
		t.Errorf("got the error %v", err)
	}
}

func TestTablesOfInstalledPackagesAreNotTheGames(t *testing.T) {
	table := &fstest.MapFile{Data: []byte("id,translation\na,b\n")}
	catalog, err := locale.Load(fstest.MapFS{"de.csv": table, "node_modules/dates/fr.csv": table, "__MACOSX/ja.csv": table})
	if err != nil || len(catalog) != 1 {
		t.Errorf("got %v, %v", catalog.Languages(), err)
	}
}
