// The page's side of ui/workbench/remote.go. The scene is in a frame, because Ebitengine takes over its document.
import type { Files } from "./project";

export interface Place {
	file: string;
	/** From 1, or 0 for none. */
	line: number;
	message: string;
}

export interface SceneUpdate {
	phase: "empty" | "playing" | "ended";
	shown?: Place;
	loadFailure?: Place;
	playFailure?: Place;
	check?: string;
	canGoBack: boolean;
	theme: string;
	themes: string[];
	variables: { name: string; value: string }[];
	/** Those since the last update. */
	events: { kind: string; text: string }[];
}

export type SceneRequest =
	| ({ kind: "open"; script: string } & Files)
	| ({ kind: "edit" } & Files)
	| { kind: "start"; script: string; entry: string }
	| { kind: "restart" | "revisit" | "back" }
	| { kind: "theme"; name: string }
	| { kind: "set"; name: string; value: string }
	| { kind: "answer"; pass: boolean };

export class Player {
	/** The frame's document, once the program in it listens. */
	#listening: Document | null = null;

	/** opening gives the request that a new scene needs first. leave takes the focus out of the scene. */
	constructor(
		private readonly frame: HTMLIFrameElement,
		hooks: { opening: () => SceneRequest | null; updated: (update: SceneUpdate) => void; leave: () => void },
	) {
		addEventListener("message", (event: MessageEvent<string>) => {
			if (event.source !== frame.contentWindow || event.origin !== origin) return;
			if (this.#listening === frame.contentDocument) {
				hooks.updated(JSON.parse(event.data));
				return;
			}
			this.#listening = frame.contentDocument;
			// The game takes every key, Tab among them.
			const escape = (key: KeyboardEvent) => {
				if (key.key !== "Tab" || !key.shiftKey) return;
				key.preventDefault();
				key.stopPropagation();
				hooks.leave();
			};
			this.#listening?.addEventListener("keydown", escape, { capture: true });
			const first = hooks.opening();
			if (first) this.send(first);
		});
		frame.src = "player/index.html";
	}

	/** A request is dropped if the scene is still loading. */
	send(request: SceneRequest): void {
		if (this.#listening) this.frame.contentWindow?.postMessage(JSON.stringify(request), origin);
	}

	focus(): void {
		this.#listening?.querySelector("canvas")?.focus();
	}
}
