import { Workspace } from "./workspace";
import { ask, attempt, byId, messageOf, notify, onClick } from "./dom";
import { setUpFiles } from "./files";
import { setUpPanels } from "./panels";
import { isSample, loadSample, samples } from "./samples";
import { setUpScene } from "./scene";
import { download, linkTo, readLink } from "./share";
import * as storage from "./storage";

const workspace = new Workspace();
const chooser = byId("project", HTMLSelectElement);
const firstSample = samples[0]?.name ?? "";

function listProjects(selected: string): void {
	chooser.replaceChildren(
		...samples.map(({ name, title }) => new Option(title, name)),
		...storage.linkNames().map((name) => new Option(name, name)),
	);
	chooser.value = selected;
}

async function openProject(name: string): Promise<void> {
	const kept = storage.load(name);
	if (!kept && !isSample(name)) return openProject(firstSample);
	listProjects(name);
	const sample = await loadSample(kept?.sample ?? name).catch((error: unknown) => {
		chooser.value = workspace.name;
		throw error;
	});
	if (chooser.value !== name) return; // another was chosen meanwhile
	workspace.open(name, storage.load(name) ?? sample.project, sample.media);
	storage.noteOpened(name);
	byId("reset", HTMLButtonElement).textContent = isSample(name) ? "Reset" : "Remove";
}

/** Returns the name that the address's scripts are now kept under, if it has any. */
async function adoptLink(): Promise<string | null> {
	try {
		const project = await readLink(location.hash);
		if (!project) return null;
		const name = storage.adopt(project);
		// From here on, a reload must bring back the writer's edits and not the link.
		history.replaceState(null, "", location.pathname + location.search);
		return name;
	} catch (error) {
		notify(`The link could not be opened. ${messageOf(error)}`);
		return null;
	}
}

setUpFiles(workspace);
setUpScene(workspace.player);
setUpPanels((name, value) => workspace.player.send({ kind: "set", name, value }));
chooser.addEventListener("change", () => attempt(openProject(chooser.value)));
onClick("cancel", () => byId("question", HTMLDialogElement).close());
onClick("from-cursor", () => workspace.playFromCursor());
onClick("download", () => download(workspace.name, workspace.project, workspace.media));

onClick("share", async () => {
	const link = linkTo(workspace.project);
	const note = "The scripts are inside this link, as they are now. Nothing is uploaded.";
	if ((await ask({ title: "Share", note, confirm: "Copy", text: link })) === null) return;
	try {
		await navigator.clipboard.writeText(link);
		notify("The link is copied.");
	} catch {
		await ask({ title: "Share", note: "This browser does not let the page copy. Copy the link from here.", confirm: "Done", text: link });
	}
});

onClick("reset", async () => {
	const { name } = workspace;
	const [title, confirm] = isSample(name) ? ["Go back to the sample?", "Reset"] : [`Remove ${name}?`, "Remove"];
	if ((await ask({ title, confirm, note: "Your changes to this project will be lost." })) === null) return;
	storage.forget(name);
	await openProject(name);
});

storage.onSavedElsewhere((name) => {
	const project = name === workspace.name && storage.load(name);
	if (project) workspace.follow(project);
});
addEventListener("hashchange", () => attempt(adoptLink().then((name) => (name ? openProject(name) : undefined))));
attempt(adoptLink().then((name) => openProject(name ?? storage.lastOpened() ?? firstSample)));
