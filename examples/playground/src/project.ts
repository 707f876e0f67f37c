/** A writer's work. It is what storage keeps and what a link carries. */
export interface Project {
	/** The sample that it grew from, whose pictures and sounds it has. */
	sample: string;
	/** The script that plays first. */
	start: string;
	/** The file in the editor. */
	open: string;
	texts: Map<string, string>;
}

/** The files that are not text, by their paths. */
export type Media = Map<string, Uint8Array>;

export const mostFiles = 200;

/** Says why a path cannot join the others, or returns "". A download must unpack on any system, and only into its folder. */
export function pathMistake(path: string, others: Iterable<string>): string {
	if (path === "") return "Give the file a name, such as inn.yarn.";
	if (path.length > 200) return "The name is too long.";
	if (/[\\:*?"<>|\p{Cc}\p{Cs}]/u.test(path)) return 'A name cannot hold any of \\ : * ? " < > |.';
	if (path.split("/").some((part) => /^$|^[. ]|[. ]$/.test(part))) {
		return "No part of a path can be empty, or start or end with a dot or a space.";
	}
	const folded = path.toLowerCase() + "/";
	for (const other of others) {
		const taken = other.toLowerCase() + "/";
		if (taken.startsWith(folded) || folded.startsWith(taken)) return `There is already ${other}.`;
	}
	return "";
}

export function serialize(project: Project): string {
	const { sample, start, open, texts } = project;
	return JSON.stringify({ version: 1, sample, start, open, files: [...texts] });
}

/** Reads what serialize wrote, and trusts none of it. */
export function parse(json: string): Project {
	const { version, sample, start, open, files }: Record<string, unknown> = Object(JSON.parse(json));
	if (version !== 1) throw new Error("It is from another version of the playground.");
	if (!Array.isArray(files) || files.length > mostFiles) throw new Error(`It must list at most ${mostFiles} files.`);
	const texts = new Map<string, string>();
	for (const file of files) {
		const [path, text]: unknown[] = Array.isArray(file) ? file : [];
		if (typeof path !== "string" || typeof text !== "string") throw new Error("A file has no name or no text.");
		const mistake = pathMistake(path, texts.keys());
		if (mistake) throw new Error(`It has a file called ${path.slice(0, 60)}. ${mistake}`);
		texts.set(path, text);
	}
	const [first] = texts.keys();
	if (first === undefined) throw new Error("It has no files.");
	const known = (path: unknown) => (typeof path === "string" && texts.has(path) ? path : first);
	return { sample: typeof sample === "string" ? sample : "", start: known(start), open: known(open), texts };
}

export function haveSameTexts(a: Project, b: Project): boolean {
	return a.texts.size === b.texts.size && [...a.texts].every(([path, text]) => b.texts.get(path) === text);
}

export function toBase64(bytes: Uint8Array): string {
	const chunk = 0x4000; // a call takes only so many arguments
	let binary = "";
	for (let i = 0; i < bytes.length; i += chunk) binary += String.fromCharCode(...bytes.subarray(i, i + chunk));
	return btoa(binary);
}

/** A project's files as the programs in Go read them from JSON. */
export interface Files {
	texts: Record<string, string>;
	media?: Record<string, string>;
}

export function filesOf(project: Project, media?: Media): Files {
	return {
		texts: Object.fromEntries(project.texts),
		media: media && Object.fromEntries([...media].map(([path, bytes]) => [path, toBase64(bytes)])),
	};
}
