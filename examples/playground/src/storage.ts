import { type Project, haveSameTexts, parse, serialize } from "./project";

// Each project has a key of its own, so that no sample or link ever replaces other work.
const projectPrefix = "palaver-playground/project/";
const lastKey = "palaver-playground/last";
const linkPrefix = "Link ";

// This stands in where the browser's storage is blocked or full.
const unsaved = new Map<string, string>();

function read(key: string): string | null {
	try {
		return unsaved.get(key) ?? localStorage.getItem(key);
	} catch {
		return null;
	}
}

function write(key: string, value: string): boolean {
	try {
		localStorage.setItem(key, value);
		unsaved.delete(key);
		return true;
	} catch {
		unsaved.set(key, value);
		return false;
	}
}

function keys(): string[] {
	try {
		return [...new Set([...unsaved.keys(), ...Object.keys(localStorage)])];
	} catch {
		return [...unsaved.keys()];
	}
}

/** Returns false if the project will not outlive the page. */
export function save(name: string, project: Project): boolean {
	return write(projectPrefix + name, serialize(project));
}

/** Returns null if there is no such project. One that cannot be read is set aside under another key. */
export function load(name: string): Project | null {
	const json = read(projectPrefix + name);
	if (json === null) return null;
	try {
		return parse(json);
	} catch {
		write(`palaver-playground/unreadable/${name}`, json);
		return null;
	}
}

export function forget(name: string): void {
	const key = projectPrefix + name;
	unsaved.delete(key);
	if (read(key) !== null) localStorage.removeItem(key);
}

export function lastOpened(): string | null {
	return read(lastKey);
}

export function noteOpened(name: string): void {
	write(lastKey, name);
}

/** Lists the projects that came from links. */
export function linkNames(): string[] {
	return keys()
		.filter((key) => key.startsWith(projectPrefix + linkPrefix))
		.map((key) => key.slice(projectPrefix.length))
		.toSorted((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

/** Keeps a link's project under a new name, unless an unchanged copy has one already. */
export function adopt(project: Project): string {
	const names = linkNames();
	let name = names.find((other) => {
		const kept = load(other);
		return kept !== null && haveSameTexts(kept, project);
	});
	for (let n = 1; name === undefined; n++) {
		if (!names.includes(linkPrefix + n)) name = linkPrefix + n;
	}
	save(name, project);
	return name;
}

/** Calls back when another tab has saved a project. */
export function onSavedElsewhere(saved: (name: string) => void): void {
	addEventListener("storage", ({ key }) => {
		if (key?.startsWith(projectPrefix)) saved(key.slice(projectPrefix.length));
	});
}
