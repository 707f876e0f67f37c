// The controls around the scene, and the cards over it.
import { byId, onClick } from "./dom";
import type { SceneUpdate, SceneRequest, Place, Player } from "./player";

export function setUpScene(player: Player): void {
	const requests: Record<string, SceneRequest> = {
		restart: { kind: "restart" },
		afresh: { kind: "restart" },
		revisit: { kind: "revisit" },
		back: { kind: "back" },
		pass: { kind: "answer", pass: true },
		fail: { kind: "answer", pass: false },
	};
	for (const [id, request] of Object.entries(requests)) {
		onClick(id, () => {
			player.send(request);
			player.focus();
		});
	}
	const theme = byId("theme", HTMLSelectElement);
	theme.addEventListener("change", () => player.send({ kind: "theme", name: theme.value }));
}

function describe({ file, line, message }: Place): string {
	return line > 0 ? `${file}:${line}: ${message}` : message;
}

function failureText({ phase, loadFailure, playFailure }: SceneUpdate): string {
	if (loadFailure && phase === "empty") return `There is nothing to play yet. ${describe(loadFailure)}`;
	if (loadFailure) return `The last good scripts are still playing. ${describe(loadFailure)}`;
	return playFailure ? `The script failed. ${describe(playFailure)}` : "";
}

export function showScene(update: SceneUpdate): void {
	const banner = byId("trouble", HTMLElement);
	banner.textContent = failureText(update);
	banner.hidden = banner.textContent === "";
	byId("the-end", HTMLElement).hidden = update.phase !== "ended" || update.playFailure !== undefined;
	byId("check", HTMLElement).hidden = update.check === undefined;
	byId("check-name", HTMLElement).textContent = update.check ?? "";
	byId("back", HTMLButtonElement).disabled = !update.canGoBack;
	for (const id of ["restart", "from-cursor"]) byId(id, HTMLButtonElement).disabled = update.phase === "empty";

	// A screen reader cannot read the canvas.
	const said = byId("said", HTMLElement);
	const words = update.shown?.message ?? "";
	if (said.textContent !== words) said.textContent = words;

	const theme = byId("theme", HTMLSelectElement);
	if ([...theme.options].map((option) => option.value).join() !== update.themes.join()) {
		theme.replaceChildren(...update.themes.map((name) => new Option(`Theme: ${name}`, name)));
	}
	theme.value = update.theme;
	theme.disabled = update.phase === "empty";
}
