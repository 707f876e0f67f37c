// The controls around the scene, and the cards over it.
import { byId, onClick } from "./dom";
import type { News, Order, Place, Player } from "./player";

export function setUpScene(player: Player): void {
	const orders: Record<string, Order> = {
		restart: { kind: "restart" },
		afresh: { kind: "restart" },
		revisit: { kind: "revisit" },
		back: { kind: "back" },
		pass: { kind: "answer", pass: true },
		fail: { kind: "answer", pass: false },
	};
	for (const [id, order] of Object.entries(orders)) {
		onClick(id, () => {
			player.send(order);
			player.focus();
		});
	}
	const theme = byId("theme", HTMLSelectElement);
	theme.addEventListener("change", () => player.send({ kind: "theme", name: theme.value }));
}

function describe({ file, line, message }: Place): string {
	return line > 0 ? `${file}:${line}: ${message}` : message;
}

function trouble({ phase, loadFailure, playFailure }: News): string {
	if (loadFailure && phase === "empty") return `There is nothing to play yet. ${describe(loadFailure)}`;
	if (loadFailure) return `The last good scripts are still playing. ${describe(loadFailure)}`;
	return playFailure ? `The script failed. ${describe(playFailure)}` : "";
}

export function showScene(news: News): void {
	const banner = byId("trouble", HTMLElement);
	banner.textContent = trouble(news);
	banner.hidden = banner.textContent === "";
	byId("the-end", HTMLElement).hidden = news.phase !== "ended" || news.playFailure !== undefined;
	byId("check", HTMLElement).hidden = news.check === undefined;
	byId("check-name", HTMLElement).textContent = news.check ?? "";
	byId("back", HTMLButtonElement).disabled = !news.canGoBack;
	for (const id of ["restart", "from-cursor"]) byId(id, HTMLButtonElement).disabled = news.phase === "empty";

	// A screen reader cannot read the canvas.
	const said = byId("said", HTMLElement);
	const words = news.shown?.message ?? "";
	if (said.textContent !== words) said.textContent = words;

	const theme = byId("theme", HTMLSelectElement);
	if ([...theme.options].map((option) => option.value).join() !== news.themes.join()) {
		theme.replaceChildren(...news.themes.map((name) => new Option(`Theme: ${name}`, name)));
	}
	theme.value = news.theme;
	theme.disabled = news.phase === "empty";
}
