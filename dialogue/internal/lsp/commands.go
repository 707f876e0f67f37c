package lsp

import (
	"cmp"
	"encoding/json"
	"fmt"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/palaver/palaver/dialogue/internal/analysis/editor"
)

// commands are for editors' extensions. docs/reference/command.md describes them.
var commands = map[string]handler{
	"palaver.placeAt":      query((*server).placeAt),
	"palaver.chart":        request((*server).chart),
	"palaver.search":       notification((*server).startSearch),
	"palaver.cancelSearch": notification((*server).cancelSearches),
}

type commandParams struct {
	Command   string            `json:"command"`
	Arguments []json.RawMessage `json:"arguments"`
}

// argument is the one that a command takes. Each reads the fields that it needs.
type argument struct {
	URI      string            `json:"uri"`
	Position protocol.Position `json:"position"`
	Format   editor.Format     `json:"format"`
}

func (s *server) execute(params *commandParams) (any, error) {
	command := commands[params.Command]
	if command == nil {
		return nil, fmt.Errorf("there is no command %q", params.Command)
	}
	return command(s, append(params.Arguments, json.RawMessage("{}"))[0])
}

type place struct {
	Root string `json:"root"`
	editor.Place
}

func (s *server) placeAt(a *argument) *place {
	b := s.opened(a.URI)
	if b == nil || b.project.folder == nil {
		return nil
	}
	if found, isScript := b.project.PlaceAt(b.path, positionOf(a.Position)); isScript {
		return &place{b.project.root, found}
	}
	return nil
}

func (s *server) chart(a *argument) (string, error) {
	b := s.opened(a.URI)
	if b == nil {
		return "", errNotOpen
	}
	return b.project.Chart(b.path, cmp.Or(a.Format, editor.Mermaid))
}

// startSearch searches a file's project, or with no file all that are open.
func (s *server) startSearch(a *argument) {
	for _, p := range s.projects {
		if b := s.opened(a.URI); a.URI == "" || b != nil && b.project == p {
			s.search(p)
		}
	}
}

func (s *server) cancelSearches(*argument) {
	for _, p := range s.projects {
		p.searching.stop()
	}
}
