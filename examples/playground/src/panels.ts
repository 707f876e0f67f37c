// The lists of problems, variables and events, and the tabs that choose among them on a narrow screen.
import type { Findings } from "./analysis";
import type { Diagnostic } from "./checker";
import { button, byId, element } from "./dom";
import type { SceneUpdate } from "./player";

const mostProblems = 200;
const mostEvents = 300;

const stageNotes = { reading: "Reading the scripts…", searching: "Playing every branch…", done: "No problems were found." };

/** Chooses what a narrow screen shows below the scene. A wide one shows everything. */
export function showPanel(name: string): void {
	document.body.dataset["panel"] = name;
	for (const tab of byId("panel-tabs", HTMLElement).querySelectorAll("button")) tab.ariaPressed = String(tab.value === name);
}

export function setUpPanels(setVariable: (name: string, value: string) => void): void {
	for (const tab of byId("panel-tabs", HTMLElement).querySelectorAll("button")) {
		tab.addEventListener("click", () => showPanel(tab.value));
	}
	const field = byId("assignment", HTMLInputElement);
	field.form?.addEventListener("submit", (event) => {
		event.preventDefault();
		const [name = "", ...value] = field.value.split("=");
		setVariable(name.trim(), value.join("="));
		field.value = "";
	});
	showPanel("script");
}

export function showProblems(findings: Findings, visit: (path: string, problem: Diagnostic, fix: boolean) => void): void {
	const all = [...findings.byPath].flatMap(([path, list]) => list.map((problem) => ({ path, problem })));
	const rank = ({ problem }: (typeof all)[number]) => ["error", "warning", "note"].indexOf(problem.severity);
	all.sort((a, b) => rank(a) - rank(b));
	const rows = all.slice(0, mostProblems).map(({ path, problem }) => {
		const place = element("span", "place", `${path}:${problem.range.start.line + 1}`);
		const severity = element("b", "", problem.severity);
		const row = element("li", problem.severity, button("problem", () => visit(path, problem, false), severity, place, problem.message));
		if (problem.fix) row.append(button("fix", () => visit(path, problem, true), `Write ${problem.fix[0].text}`));
		return row;
	});
	const list = byId("problem-list", HTMLElement);
	list.replaceChildren(...rows);
	list.dataset["stage"] = findings.stage;
	list.dataset["empty"] = stageNotes[findings.stage];
	for (const count of document.querySelectorAll(".count")) {
		count.textContent = all.length > 0 ? String(all.length) : "";
		count.className = `count ${all[0]?.problem.severity ?? ""}`;
	}
}

export function showVariables(variables: SceneUpdate["variables"]): void {
	const list = byId("variable-list", HTMLElement);
	const old = new Map([...list.querySelectorAll("li")].map((row) => [row.title, row]));
	const rows = variables.map(({ name, value }) => {
		const assignment = `${name} = ${value}`;
		const edit = () => {
			const field = byId("assignment", HTMLInputElement);
			field.value = assignment;
			field.focus();
			field.setSelectionRange(assignment.length - value.length, assignment.length);
		};
		const row = old.get(assignment) ?? element("li", "", button("", edit, element("span", "", name), element("b", "", value)));
		row.title = assignment;
		return row;
	});
	// Rows that stay are not touched, so that only new values glow.
	const kept = new Set(rows);
	for (const row of old.values()) if (!kept.has(row)) row.remove();
	let next = list.firstElementChild;
	for (const row of rows) {
		if (row === next) next = row.nextElementSibling;
		else list.insertBefore(row, next);
	}
}

export function addEvents(events: SceneUpdate["events"]): void {
	if (events.length === 0) return;
	const list = byId("event-list", HTMLElement);
	list.append(...events.map(({ kind, text }) => element("li", kind, element("b", "", kind), element("span", "", text))));
	while (list.childElementCount > mostEvents) list.firstElementChild?.remove();
	list.scrollTop = list.scrollHeight;
}

export function clearEvents(): void {
	byId("event-list", HTMLElement).replaceChildren();
}
