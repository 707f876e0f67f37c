// Adding, renaming and deleting a project's files.
import type { Workspace } from "./workspace";
import { ask, onClick } from "./dom";
import { mostFiles, pathMistake } from "./project";

export function setUpFiles(workspace: Workspace): void {
	const askForPath = (title: string, confirm: string, text: string, replaced?: string) => {
		const taken = [...workspace.project.texts.keys(), ...workspace.media.keys()].filter((path) => path !== replaced);
		const note = "The ending of the name chooses the language. A slash makes a folder.";
		return ask({ title, note, confirm, text, mistake: (path) => pathMistake(path, taken) });
	};

	onClick("new-file", async () => {
		if (workspace.project.texts.size >= mostFiles) throw new Error(`A project here can have ${mostFiles} files.`);
		const path = await askForPath("New file", "Add", "new" + (/\.[^./]+$/.exec(workspace.project.open)?.[0] ?? ""));
		if (path !== null) workspace.setFiles(new Map(workspace.project.texts).set(path, ""), path);
	});

	onClick("rename-file", async () => {
		const old = workspace.project.open;
		const path = await askForPath(`Rename ${old}`, "Rename", old, old);
		if (path === null) return;
		workspace.setFiles(new Map([...workspace.project.texts].map(([name, text]) => [name === old ? path : name, text])), path);
	});

	onClick("delete-file", async () => {
		const path = workspace.project.open;
		if ((await ask({ title: `Delete ${path}?`, note: "This cannot be undone.", confirm: "Delete" })) === null) return;
		const texts = new Map([...workspace.project.texts].filter(([name]) => name !== path));
		const [first] = texts.keys();
		if (first !== undefined) workspace.setFiles(texts, first);
	});
}
