import { Analysis, type Findings } from "./analysis";
import { Checker, type Diagnostic, type Position } from "./checker";
import { attempt, button, byId, notify } from "./dom";
import { Editor } from "./editor";
import { addEvents, clearEvents, showPanel, showProblems, showVariables } from "./panels";
import { type SceneUpdate, type SceneRequest, type Place, Player } from "./player";
import { type Media, type Project, filesOf } from "./project";
import { showScene } from "./scene";
import { save } from "./storage";

/** The scene waits for this long a pause, so that it does not take in half a word. */
const pauseBeforeReload = 250;

/** The open project, with the editor, the checker and the scene kept in step with it. */
export class Workspace {
	name = "";
	project: Project = { sample: "", start: "", open: "", texts: new Map() };
	media: Media = new Map();

	readonly #checker = new Checker(notify);
	readonly #analysis = new Analysis(this.#checker, (findings) => this.#showFindings(findings));
	readonly #editor = new Editor(byId("editor", HTMLElement), this.#checker, {
		edited: (path, text) => {
			this.project.texts.set(path, text);
			this.#changed();
		},
		playFromCursor: () => attempt(this.playFromCursor()),
		goToDefinition: () => attempt(this.#goToDefinition()),
	});
	readonly player = new Player(byId("scene", HTMLIFrameElement), {
		opening: () => (this.name ? this.#opening() : null),
		updated: (update) => this.#showUpdate(update),
		leave: () => byId("restart", HTMLButtonElement).focus(),
	});
	#shown: Place | undefined;
	#reloadTimer = 0;

	open(name: string, project: Project, media: Media): void {
		[this.name, this.project, this.media, this.#shown] = [name, project, media, undefined];
		clearTimeout(this.#reloadTimer);
		clearEvents();
		this.#editor.forget();
		this.#showOpenFile();
		this.player.send(this.#opening());
		attempt(this.#analysis.open(project, media));
	}

	/** Takes the texts that another tab has saved, so that this one never saves older ones over them. */
	follow({ texts, start, open }: Project): void {
		this.project = { ...this.project, texts, start, open: texts.has(this.project.open) ? this.project.open : open };
		this.#showOpenFile();
		this.#sendTexts();
	}

	openFile(path: string): void {
		showPanel("script");
		if (path === this.project.open || !this.project.texts.has(path)) return;
		this.project.open = path;
		this.#showOpenFile();
		attempt(this.#analysis.update(this.project));
	}

	/** Replaces the list of files, and opens one of them. */
	setFiles(texts: Map<string, string>, open: string): void {
		this.project = { ...this.project, texts, open, start: texts.has(this.project.start) ? this.project.start : open };
		this.#showOpenFile();
		this.#changed();
		this.#editor.focus();
	}

	async playFromCursor(): Promise<void> {
		const place = await this.#checker.ask("place", this.#editor.cursor());
		if (!place) throw new Error(`${this.project.open} is not a script.`);
		this.player.send({ kind: "edit", ...filesOf(this.project) });
		this.player.send({ kind: "start", script: place.script, entry: `:${place.line}` });
	}

	#opening(): SceneRequest {
		return { kind: "open", script: this.project.start, ...filesOf(this.project, this.media) };
	}

	#changed(): void {
		byId("unsaved", HTMLElement).hidden = save(this.name, this.project);
		this.#sendTexts();
	}

	/** Passes the texts to the checker and the scene. */
	#sendTexts(): void {
		attempt(this.#analysis.update(this.project));
		clearTimeout(this.#reloadTimer);
		this.#reloadTimer = setTimeout(() => this.player.send({ kind: "edit", ...filesOf(this.project) }), pauseBeforeReload);
	}

	#showOpenFile(): void {
		const { texts, open } = this.project;
		this.#editor.show(open, texts.get(open) ?? "");
		this.#showPlaying();
		const tabs = [...texts.keys()].map((path) => {
			const tab = button("", () => this.openFile(path), path);
			tab.value = path;
			tab.ariaPressed = String(path === open);
			return tab;
		});
		const bar = byId("files", HTMLElement);
		const hadFocus = bar.contains(document.activeElement);
		bar.replaceChildren(...tabs);
		const current = tabs.find((tab) => tab.value === open);
		current?.scrollIntoView({ block: "nearest", inline: "nearest" });
		if (hadFocus) current?.focus();
		byId("delete-file", HTMLButtonElement).disabled = texts.size === 1;
	}

	#showPlaying(): void {
		this.#editor.showPlaying(this.#shown?.file === this.project.open ? this.#shown.line : 0);
	}

	#showFindings(findings: Findings): void {
		this.#editor.showFindings(findings.byPath.get(this.project.open) ?? [], findings.tokens);
		const texts = new Map(this.project.texts);
		showProblems(findings, (path, problem, fix) => this.#visit(path, problem, fix && texts.get(path) === this.project.texts.get(path)));
		for (const tab of byId("files", HTMLElement).querySelectorAll("button")) {
			tab.classList.toggle("error", findings.byPath.get(tab.value)?.some((problem) => problem.severity === "error") ?? false);
		}
	}

	#visit(path: string, problem: Diagnostic, fix: boolean): void {
		if (this.#goTo(path, problem.range.start) && fix && problem.fix) this.#editor.applyFix(problem.fix);
	}

	#goTo(path: string, position: Position): boolean {
		if (!this.project.texts.has(path)) return false;
		this.openFile(path);
		this.#editor.goTo(position);
		return true;
	}

	async #goToDefinition(): Promise<void> {
		const [first] = (await this.#checker.ask("definitions", this.#editor.cursor())) ?? [];
		if (first) this.#goTo(first.path, first.range.start);
	}

	#showUpdate(update: SceneUpdate): void {
		showScene(update);
		showVariables(update.variables);
		addEvents(update.events);
		const moved = update.shown?.file !== this.#shown?.file || update.shown?.line !== this.#shown?.line;
		this.#shown = update.shown;
		if (moved) this.#showPlaying();
	}
}
