import type { Checker, Diagnostic, Token } from "./checker";
import { type Media, type Project, filesOf } from "./project";

/** How far the checker has got with the present texts. */
export type Stage = "reading" | "searching" | "done";

export interface Findings {
	stage: Stage;
	byPath: Map<string, Diagnostic[]>;
	/** Those of the open file. */
	tokens: Token[];
}

const pauseBeforeReading = 300;
const pauseBeforeSearch = 700;

const pause = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Checks the open file after each keystroke, the project after a pause, and every branch after a longer one. */
export class Analysis {
	#byPath = new Map<string, Diagnostic[]>();
	/** Counts the changes, so that an answer about older texts is dropped. */
	#version = 0;

	constructor(
		private readonly checker: Checker,
		private readonly found: (findings: Findings) => void,
	) {}

	open(project: Project, media: Media): Promise<void> {
		this.#byPath = new Map();
		this.found({ stage: "reading", byPath: this.#byPath, tokens: [] });
		return this.#follow(project, this.checker.ask("open", filesOf(project, media)));
	}

	/** Call it after an edit, and when another file is opened. */
	update(project: Project): Promise<void> {
		return this.#follow(project, this.checker.ask("edit", filesOf(project)));
	}

	async #follow(project: Project, sent: Promise<unknown>): Promise<void> {
		const version = ++this.#version;
		const path = project.open;
		const isCurrent = () => version === this.#version;
		const report = async (stage: Stage) => {
			const tokens = await this.checker.ask("tokens", { path });
			if (isCurrent()) this.found({ stage, byPath: this.#byPath, tokens: tokens ?? [] });
		};
		const pass = async (kind: "read" | "search", delay: number, next: Stage) => {
			await pause(delay);
			const all = isCurrent() && (await this.checker.ask(kind, {}));
			if (!all || !isCurrent()) return;
			this.#byPath = new Map(Object.entries(all).map(([name, list]) => [name, list ?? []]));
			await report(next);
		};

		await sent;
		const own = isCurrent() && (await this.checker.ask("diagnostics", { path }));
		if (!isCurrent()) return;
		this.#byPath.set(path, own || []);
		await report("reading");
		await pass("read", pauseBeforeReading, "searching");
		await pass("search", pauseBeforeSearch, "done");
	}
}
