// The page's side of dialogue/internal/analysis/editor/worker. The types are those of package editor.
import { messageOf } from "./dom";
import { fetchFile } from "./fetch";
import type { Files } from "./project";

/** Both count from 0, and the column is in UTF-16 units. */
export interface Position {
	line: number;
	column: number;
}
export interface Range {
	start: Position;
	end: Position;
}
export interface Location {
	path: string;
	range: Range;
}
export interface Edit extends Location {
	text: string;
}
export interface Diagnostic {
	range: Range;
	severity: "error" | "warning" | "note";
	message: string;
	/** The first edit is at the range, and any other replaces the same word. */
	fix?: [Edit, ...Edit[]];
}
export interface Token {
	range: Range;
	kind: string;
	isDefinition?: boolean;
}
export interface Cursor {
	path: string;
	position: Position;
}
type Findings = Record<string, Diagnostic[] | null>;

/** What each kind of request takes and gives. Any result may be null, for nothing. */
interface Requests {
	open: [Files, null];
	edit: [Files, null];
	read: [object, Findings];
	search: [object, Findings];
	diagnostics: [{ path: string }, Diagnostic[]];
	tokens: [{ path: string }, Token[]];
	complete: [Cursor, { label: string; kind: string; detail?: string; help?: string; range: Range }[]];
	hover: [Cursor, { range: Range; title: string; help?: string }];
	definitions: [Cursor, Location[]];
	place: [Cursor, { script: string; line: number }];
}

interface Reply {
	id: number;
	result: unknown;
	error?: string;
}

/** The analysis, in a worker of its own so that it never holds up the page. */
export class Checker {
	/** Null once it has failed. */
	#worker: Promise<Worker | null>;
	#waiting = new Map<number, (result: unknown) => void>();
	#lastId = 0;

	constructor(private readonly failed: (message: string) => void) {
		this.#worker = this.#start().catch((error: unknown) => this.#stop(messageOf(error)));
	}

	async #start(): Promise<Worker> {
		// A blob, because browsers refuse a worker that the host gives the wrong MIME type.
		const sources = await Promise.all(["checker/wasm_exec.js", "worker.js"].map(fetchFile));
		const worker = new Worker(URL.createObjectURL(new Blob(sources, { type: "text/javascript" })));
		worker.postMessage(new URL("checker/game.wasm.gz", location.href).href);
		return new Promise((resolve) => {
			worker.addEventListener("error", (event) => {
				this.#stop(event.message);
				resolve(worker);
			});
			worker.addEventListener("message", ({ data }: MessageEvent<string>) => {
				const reply: Reply = JSON.parse(data);
				resolve(worker); // the first one says that it is ready
				if (reply.error) this.failed(`The checker has failed: ${reply.error}`);
				this.#waiting.get(reply.id)?.(reply.result);
				this.#waiting.delete(reply.id);
			});
		});
	}

	#stop(why: string): null {
		this.#worker = Promise.resolve(null);
		for (const resolve of this.#waiting.values()) resolve(null);
		this.#waiting.clear();
		this.failed(`The checker has stopped. Reload the page to start it again. ${why}`);
		return null;
	}

	/** Requests are taken in the order in which they are made. */
	ask<K extends keyof Requests>(kind: K, request: Requests[K][0]): Promise<Requests[K][1] | null> {
		const id = ++this.#lastId;
		return new Promise((resolve) => {
			this.#waiting.set(id, resolve as (result: unknown) => void);
			void this.#worker.then((worker) => {
				if (worker) worker.postMessage(JSON.stringify({ id, kind, ...request }));
				else resolve(null);
			});
		});
	}
}
