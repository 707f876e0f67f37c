package lsp

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/palaver/palaver/dialogue/internal/analysis/editor"
)

var errNotOpen = errors.New("the file is not open, or is no script")

func (s *server) complete(params *protocol.TextDocumentPositionParams) []protocol.CompletionItem {
	b := s.opened(params.TextDocument.URI)
	if b == nil {
		return nil
	}
	return each(b.project.Complete(b.path, positionOf(params.Position)), func(c editor.Completion) protocol.CompletionItem {
		item := protocol.CompletionItem{Label: c.Label, Kind: new(lookOf(c.Kind).completion), Detail: &c.Detail,
			TextEdit: protocol.TextEdit{Range: rangeOf(c.Range), NewText: c.Label}}
		if c.Help != "" {
			item.Documentation = plainText(c.Help)
		}
		return item
	})
}

// plainText keeps an editor from reading a writer's words as Markdown.
func plainText(text string) protocol.MarkupContent {
	return protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: text}
}

func (s *server) hover(params *protocol.TextDocumentPositionParams) *protocol.Hover {
	b := s.opened(params.TextDocument.URI)
	if b == nil {
		return nil
	}
	hover, found := b.project.Hover(b.path, positionOf(params.Position))
	if !found {
		return nil
	}
	return &protocol.Hover{Range: new(rangeOf(hover.Range)), Contents: plainText(strings.TrimSpace(hover.Title + "\n\n" + hover.Help))}
}

func (s *server) definitions(params *protocol.TextDocumentPositionParams) []protocol.Location {
	b := s.opened(params.TextDocument.URI)
	if b == nil {
		return nil
	}
	return each(b.project.Definitions(b.path, positionOf(params.Position)), b.project.locationOf)
}

func (s *server) references(params *protocol.ReferenceParams) []protocol.Location {
	b := s.opened(params.TextDocument.URI)
	if b == nil {
		return nil
	}
	list := b.project.References(b.path, positionOf(params.Position))
	if !params.Context.IncludeDeclaration {
		definitions := b.project.Definitions(b.path, positionOf(params.Position))
		list = slices.DeleteFunc(list, func(l editor.Location) bool { return slices.Contains(definitions, l) })
	}
	return each(list, b.project.locationOf)
}

func (s *server) prepareRename(params *protocol.TextDocumentPositionParams) (protocol.Range, error) {
	b := s.opened(params.TextDocument.URI)
	if b == nil {
		return protocol.Range{}, errNotOpen
	}
	r, err := b.project.RenameRange(b.path, positionOf(params.Position))
	return rangeOf(r), err
}

func (s *server) rename(params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	b := s.opened(params.TextDocument.URI)
	if b == nil {
		return nil, errNotOpen
	}
	renaming, err := b.project.Rename(b.path, positionOf(params.Position), params.NewName)
	if renaming.Warnings != nil {
		s.notify(protocol.ServerWindowShowMessage, protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: strings.Join(renaming.Warnings, " ")})
	}
	return b.project.editOf(renaming.Edits...), err
}

// codeActionParams leaves out the editor's copy of the diagnostics, which may be out of date.
type codeActionParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Range        protocol.Range                  `json:"range"`
}

func (s *server) quickFixes(params *codeActionParams) []protocol.CodeAction {
	b := s.opened(params.TextDocument.URI)
	if b == nil {
		return nil
	}
	fixable := slices.DeleteFunc(b.project.Diagnostics(b.path), func(d editor.Diagnostic) bool {
		return d.Fix == nil || d.Range.Start.Line < int(params.Range.Start.Line) || d.Range.Start.Line > int(params.Range.End.Line)
	})
	return each(fixable, func(d editor.Diagnostic) protocol.CodeAction {
		return protocol.CodeAction{Title: fmt.Sprintf("Change to %q", d.Fix[0].Text), Kind: new(protocol.CodeActionKindQuickFix), IsPreferred: new(true),
			Diagnostics: []protocol.Diagnostic{diagnosticOf(d)}, Edit: b.project.editOf(d.Fix...)}
	})
}

func (s *server) outline(params *protocol.DocumentSymbolParams) []protocol.DocumentSymbol {
	b := s.opened(params.TextDocument.URI)
	if b == nil {
		return nil
	}
	return each(b.project.Outline(b.path), symbolOf)
}

func (s *server) folds(params *protocol.FoldingRangeParams) []protocol.FoldingRange {
	b := s.opened(params.TextDocument.URI)
	if b == nil {
		return nil
	}
	return each(b.project.Folds(b.path), func(f editor.Fold) protocol.FoldingRange {
		return protocol.FoldingRange{StartLine: uint32(f.First), EndLine: uint32(f.Last)}
	})
}

func (s *server) tokens(params *protocol.SemanticTokensParams) *protocol.SemanticTokens {
	b := s.opened(params.TextDocument.URI)
	if b == nil {
		return nil
	}
	data, types := []uint32{}, tokenLegend().TokenTypes
	var previous protocol.Position // each token is placed from the one before
	for _, t := range b.project.Tokens(b.path) {
		r, modifiers := rangeOf(t.Range), uint32(0)
		if r.Start.Line != previous.Line {
			previous.Character = 0
		}
		if t.IsDefinition {
			modifiers = 1
		}
		data = append(data, r.Start.Line-previous.Line, r.Start.Character-previous.Character, r.End.Character-r.Start.Character,
			uint32(slices.Index(types, string(lookOf(t.Kind).token))), modifiers)
		previous = r.Start
	}
	return &protocol.SemanticTokens{Data: data}
}
