// Adding, renaming and deleting a project's files.
import type { Desk } from "./desk";
import { ask, onClick } from "./dom";
import { mostFiles, pathObjection } from "./project";

export function setUpFiles(desk: Desk): void {
	const askForPath = (title: string, confirm: string, text: string, replaced?: string) => {
		const taken = [...desk.project.texts.keys(), ...desk.media.keys()].filter((path) => path !== replaced);
		const note = "The ending of the name chooses the language. A slash makes a folder.";
		return ask({ title, note, confirm, text, objection: (path) => pathObjection(path, taken) });
	};

	onClick("new-file", async () => {
		if (desk.project.texts.size >= mostFiles) throw new Error(`A project here can have ${mostFiles} files.`);
		const path = await askForPath("New file", "Add", "new" + (/\.[^./]+$/.exec(desk.project.open)?.[0] ?? ""));
		if (path !== null) desk.setFiles(new Map(desk.project.texts).set(path, ""), path);
	});

	onClick("rename-file", async () => {
		const old = desk.project.open;
		const path = await askForPath(`Rename ${old}`, "Rename", old, old);
		if (path === null) return;
		desk.setFiles(new Map([...desk.project.texts].map(([name, text]) => [name === old ? path : name, text])), path);
	});

	onClick("delete-file", async () => {
		const path = desk.project.open;
		if ((await ask({ title: `Delete ${path}?`, note: "This cannot be undone.", confirm: "Delete" })) === null) return;
		const texts = new Map([...desk.project.texts].filter(([name]) => name !== path));
		const [first] = texts.keys();
		if (first !== undefined) desk.setFiles(texts, first);
	});
}
