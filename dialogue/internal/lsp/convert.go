package lsp

import (
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/palaver/palaver/dialogue/check"
	"github.com/palaver/palaver/dialogue/internal/analysis/editor"
)

// each converts a list. The result is never nil, since editors tell null from an empty list.
func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

func positionOf(p protocol.Position) editor.Position {
	return editor.Position{Line: int(p.Line), Column: int(p.Character)}
}

func rangeOf(r editor.Range) protocol.Range {
	return protocol.Range{
		Start: protocol.Position{Line: uint32(r.Start.Line), Character: uint32(r.Start.Column)},
		End:   protocol.Position{Line: uint32(r.End.Line), Character: uint32(r.End.Column)},
	}
}

func (p *project) locationOf(l editor.Location) protocol.Location {
	return protocol.Location{URI: p.uri(l.Path), Range: rangeOf(l.Range)}
}

func (p *project) editOf(edits ...editor.Edit) *protocol.WorkspaceEdit {
	changes := map[protocol.DocumentUri][]protocol.TextEdit{}
	for _, e := range edits {
		uri := p.uri(e.Path)
		changes[uri] = append(changes[uri], protocol.TextEdit{Range: rangeOf(e.Range), NewText: e.Text})
	}
	return &protocol.WorkspaceEdit{Changes: changes}
}

var severities = map[check.Severity]protocol.DiagnosticSeverity{
	check.Error: protocol.DiagnosticSeverityError, check.Warning: protocol.DiagnosticSeverityWarning, check.Note: protocol.DiagnosticSeverityInformation,
}

func diagnosticOf(d editor.Diagnostic) protocol.Diagnostic {
	return protocol.Diagnostic{Range: rangeOf(d.Range), Severity: new(severities[check.Severity(d.Severity)]),
		Code: &protocol.IntegerOrString{Value: d.Kind}, Source: new("palaver"), Message: d.Message}
}

// look is how editors show a kind of name.
type look struct {
	kind       editor.Kind
	token      protocol.SemanticTokenType
	completion protocol.CompletionItemKind
	symbol     protocol.SymbolKind
}

// The first is for any kind that has none.
var looks = []look{
	{editor.Word, protocol.SemanticTokenTypeParameter, protocol.CompletionItemKindValue, protocol.SymbolKindKey},
	{editor.Entry, protocol.SemanticTokenTypeClass, protocol.CompletionItemKindClass, protocol.SymbolKindClass},
	{editor.Label, protocol.SemanticTokenTypeProperty, protocol.CompletionItemKindField, protocol.SymbolKindField},
	{editor.Macro, protocol.SemanticTokenTypeMacro, protocol.CompletionItemKindMethod, protocol.SymbolKindMethod},
	{editor.Link, protocol.SemanticTokenTypeNamespace, protocol.CompletionItemKindModule, protocol.SymbolKindModule},
	{editor.Script, protocol.SemanticTokenTypeNamespace, protocol.CompletionItemKindFile, protocol.SymbolKindFile},
	{editor.Variable, protocol.SemanticTokenTypeVariable, protocol.CompletionItemKindVariable, protocol.SymbolKindVariable},
	{editor.Speaker, protocol.SemanticTokenTypeType, protocol.CompletionItemKindConstant, protocol.SymbolKindObject},
	{editor.Function, protocol.SemanticTokenTypeFunction, protocol.CompletionItemKindFunction, protocol.SymbolKindFunction},
	{editor.Enum, protocol.SemanticTokenTypeEnum, protocol.CompletionItemKindEnum, protocol.SymbolKindEnum},
	{editor.Keyword, protocol.SemanticTokenTypeKeyword, protocol.CompletionItemKindKeyword, protocol.SymbolKindKey},
	{editor.Event, protocol.SemanticTokenTypeEvent, protocol.CompletionItemKindEvent, protocol.SymbolKindEvent},
	{editor.Mood, protocol.SemanticTokenTypeEnumMember, protocol.CompletionItemKindEnumMember, protocol.SymbolKindEnumMember},
	{editor.Tag, protocol.SemanticTokenTypeEnumMember, protocol.CompletionItemKindEnumMember, protocol.SymbolKindEnumMember},
	{editor.Style, protocol.SemanticTokenTypeModifier, protocol.CompletionItemKindProperty, protocol.SymbolKindProperty},
	{editor.Picture, protocol.SemanticTokenTypeString, protocol.CompletionItemKindFile, protocol.SymbolKindFile},
	{editor.Sound, protocol.SemanticTokenTypeString, protocol.CompletionItemKindFile, protocol.SymbolKindFile},
	{editor.Menu, protocol.SemanticTokenTypeString, protocol.CompletionItemKindText, protocol.SymbolKindArray},
	{editor.Comment, protocol.SemanticTokenTypeComment, protocol.CompletionItemKindText, protocol.SymbolKindString},
}

func lookOf(kind editor.Kind) look {
	return looks[max(slices.IndexFunc(looks, func(l look) bool { return l.kind == kind }), 0)]
}

func tokenLegend() protocol.SemanticTokensLegend {
	types := each(looks, func(l look) string { return string(l.token) })
	slices.Sort(types)
	return protocol.SemanticTokensLegend{TokenTypes: slices.Compact(types), TokenModifiers: []string{string(protocol.SemanticTokenModifierDefinition)}}
}

func symbolOf(s editor.Symbol) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{Name: s.Name, Detail: &s.Detail, Kind: lookOf(s.Kind).symbol,
		Range: rangeOf(s.Range), SelectionRange: rangeOf(s.NameRange), Children: each(s.Children, symbolOf)}
}
