// Package yarn compiles Yarn, versions 2 and 3.
//
// The project files choose the scripts (companions.go, project.go). Each is parsed into a tree
// (parse*.go), the names and types of all are checked together (check.go,
// infer.go), and then the trees are emitted (emit*.go). A line's speaker and
// markup are read as it is emitted (text.go, markup.go).
package yarn

import (
	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/yarnproject"
)

// strategyVariable names the way that a group's member is picked.
const strategyVariable = "Yarn.saliency"

// Language describes the front end.
var Language = program.Language{
	Name: "yarn", Title: "Yarn", Extensions: []string{yarnproject.ScriptExtension, yarnproject.Extension},
	EntryNoun: "node", EntryUse: program.EntriesForGame, SharesEntries: true,
	Markup: markuptext.BBCode, MarkupMistakes: markupMistakes,
	OwnVariables: []string{strategyVariable},
	BuiltIns:     builtIns, CountsOwnVisits: true,
	SplitCommand: splitCommand,
	CutSpeaker:   cutTranslatedSpeaker, LockedText: lockedText,
	KeyAsID: keyAsID, PinID: pinID,
	Companions: companions, Compile: compile, Editing: editing,
}

func compile(b *program.Builder, files []*source.File) {
	b.JoinFiles()
	before := b.ErrorCount()
	scripts, projects := chooseScripts(b, files)
	for _, s := range scripts {
		parse(b, s)
	}
	p, sound := check(b, scripts, b.ErrorCount() == before)
	reportUnreachable(b, projects, sound)
	if b.Recording() {
		p.mentionStatements()
	}
	if sound {
		emit(p)
	} else {
		outline(p)
	}
}
