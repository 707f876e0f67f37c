// What the editor draws over a script: the colours of its names, and the line that is playing.
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Position, Range, Token } from "./checker";

export function offsetOf(doc: Text, position: Position): number {
	if (position.line >= doc.lines) return doc.length;
	const line = doc.line(Math.max(position.line, 0) + 1);
	return Math.min(line.from + position.column, line.to);
}

export function spanOf(doc: Text, range: Range): { from: number; to: number } {
	return { from: offsetOf(doc, range.start), to: offsetOf(doc, range.end) };
}

export function positionOf(doc: Text, offset: number): Position {
	const line = doc.lineAt(offset);
	return { line: line.number - 1, column: offset - line.from };
}

/** Makes a layer of decorations, which move with the text until they are replaced. */
function layer() {
	const replace = StateEffect.define<DecorationSet>();
	const field = StateField.define<DecorationSet>({
		create: () => Decoration.none,
		update: (marks, change) => change.effects.find((effect) => effect.is(replace))?.value ?? marks.map(change.changes),
		provide: (self) => EditorView.decorations.from(self),
	});
	return { replace, field };
}

const colours = layer();
const playing = layer();

export const marks = [colours.field, playing.field];

export function colour(doc: Text, tokens: Token[]): StateEffect<DecorationSet> {
	const ranges = tokens.flatMap((token) => {
		const { from, to } = spanOf(doc, token.range);
		const mark = Decoration.mark({ class: `token-${token.kind}${token.isDefinition ? " definition" : ""}` });
		return from < to ? [mark.range(from, to)] : [];
	});
	return colours.replace.of(Decoration.set(ranges, true));
}

/** The line counts from 1, and 0 is none. */
export function markPlaying(doc: Text, line: number): StateEffect<DecorationSet> {
	if (line < 1 || line > doc.lines) return playing.replace.of(Decoration.none);
	return playing.replace.of(Decoration.set(Decoration.line({ class: "playing" }).range(doc.line(line).from)));
}
