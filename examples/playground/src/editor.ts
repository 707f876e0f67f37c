import { type CompletionContext, type CompletionResult, acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab, insertNewlineKeepIndent } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { type Diagnostic as Lint, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Text } from "@codemirror/state";
import { EditorView, type Tooltip, highlightSpecialChars, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";
import type { Checker, Cursor, Diagnostic, Edit, Position, Token } from "./checker";
import { element } from "./dom";
import { colour, markPlaying, marks, offsetOf, positionOf, spanOf } from "./marks";

interface Hooks {
	edited(path: string, text: string): void;
	playFromCursor(): void;
	goToDefinition(): void;
}

function changesOf(doc: Text, edits: Edit[]): { from: number; to: number; insert: string }[] {
	return edits.map((edit) => ({ ...spanOf(doc, edit.range), insert: edit.text }));
}

function toLint(doc: Text, found: Diagnostic): Lint {
	const { fix, message, severity } = found;
	const span = spanOf(doc, found.range);
	// CodeMirror moves only the diagnostic through edits. The rest of a fix moves with it, if its word is still there.
	const apply = (view: EditorView, from: number): void => {
		const shift = from - span.from;
		const moved = changesOf(doc, fix ?? []).map((change) => ({ ...change, from: change.from + shift, to: change.to + shift }));
		view.dispatch({ changes: moved.filter((change) => view.state.sliceDoc(change.from, change.to) === doc.sliceString(span.from, span.to)) });
	};
	return { ...span, message, severity: severity === "note" ? "info" : severity, actions: fix && [{ name: `Write ${fix[0].text}`, apply }] };
}

/** CodeMirror, showing one file at a time. Each keeps its own cursor and history. */
export class Editor {
	readonly #view: EditorView;
	readonly #others = new Map<string, EditorState>();
	#path = "";

	constructor(
		parent: HTMLElement,
		private readonly checker: Checker,
		private readonly hooks: Hooks,
	) {
		this.#view = new EditorView({ parent, state: EditorState.create({ extensions: EditorView.editable.of(false) }) });
	}

	/** Drops the history of all files, for another project. */
	forget(): void {
		this.#others.clear();
		this.#path = "";
	}

	show(path: string, text: string): void {
		this.#others.set(this.#path, this.#view.state);
		const kept = this.#others.get(path);
		this.#path = path;
		this.#view.setState(kept?.doc.toString() === text ? kept : this.#newState(path, text));
	}

	cursor(offset = this.#view.state.selection.main.head): Cursor {
		return { path: this.#path, position: positionOf(this.#view.state.doc, offset) };
	}

	focus(): void {
		this.#view.focus();
	}

	goTo(position: Position): void {
		const anchor = offsetOf(this.#view.state.doc, position);
		this.#view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
		this.focus();
	}

	applyFix(fix: Edit[]): void {
		this.#view.dispatch({ changes: changesOf(this.#view.state.doc, fix) });
	}

	showFindings(diagnostics: Diagnostic[], tokens: Token[]): void {
		const { state } = this.#view;
		const lints = diagnostics.map((found) => toLint(state.doc, found));
		this.#view.dispatch(setDiagnostics(state, lints), { effects: colour(state.doc, tokens) });
	}

	/** Marks a line, and scrolls to it unless the writer is typing. 0 is none. */
	showPlaying(line: number): void {
		const { doc } = this.#view.state;
		this.#view.dispatch({ effects: markPlaying(doc, line) });
		if (line > 0 && !this.#view.hasFocus) {
			this.#view.dispatch({ effects: EditorView.scrollIntoView(offsetOf(doc, { line: line - 1, column: 0 }), { yMargin: 48 }) });
		}
	}

	#newState(path: string, doc: string): EditorState {
		return EditorState.create({
			doc,
			extensions: [
				lintGutter(),
				lineNumbers(),
				highlightSpecialChars(),
				history(),
				marks,
				indentUnit.of(/^\t/m.test(doc) ? "\t" : "    "),
				autocompletion({ override: [(context) => this.#complete(context)], icons: false }),
				hoverTooltip((view, offset) => this.#hover(view.state.doc, offset), { hideOnChange: true }),
				keymap.of([
					{ key: "Mod-Enter", run: () => (this.hooks.playFromCursor(), true) },
					{ key: "F12", run: () => (this.hooks.goToDefinition(), true) },
					{ key: "Enter", run: insertNewlineKeepIndent },
					{ key: "Tab", run: acceptCompletion },
					indentWithTab,
					...defaultKeymap,
					...historyKeymap,
					...searchKeymap,
					...lintKeymap,
				]),
				EditorView.lineWrapping,
				EditorView.darkTheme.of(true),
				EditorView.contentAttributes.of({ "aria-label": path }),
				EditorView.updateListener.of((update) => {
					if (update.docChanged) this.hooks.edited(path, update.state.doc.toString());
				}),
			],
		});
	}

	async #complete(context: CompletionContext): Promise<CompletionResult | null> {
		if (!context.explicit && !context.matchBefore(/[\p{L}\p{N}_.$@%{[<]/u)) return null;
		const found = await this.checker.ask("complete", this.cursor(context.pos));
		if (!found?.[0]) return null;
		const { doc } = context.state;
		const { from, to } = spanOf(doc, found[0].range);
		// At the start of a line, a word is as likely to begin narration as a speaker's name.
		if (!context.explicit && context.pos - from < 2 && doc.sliceString(doc.lineAt(from).from, from).trim() === "") return null;
		return { from, to, options: found.map(({ label, kind, detail, help }) => ({ label, detail: detail ?? kind, info: help })) };
	}

	async #hover(doc: Text, offset: number): Promise<Tooltip | null> {
		const found = await this.checker.ask("hover", this.cursor(offset));
		if (!found) return null;
		const { from, to } = spanOf(doc, found.range);
		const dom = element("div", "hover", element("code", "", found.title), element("p", "", found.help ?? ""));
		return { pos: from, end: to, above: true, create: () => ({ dom }) };
	}
}
