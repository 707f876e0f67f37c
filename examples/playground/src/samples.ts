import { unzipSync } from "fflate";
import samples from "../samples/samples.json";
import { fetchFile } from "./fetch";
import type { Media, Project } from "./project";

export { samples };

export function isSample(name: string): boolean {
	return samples.some((sample) => sample.name === name);
}

function asText(bytes: Uint8Array): string | null {
	try {
		return bytes.includes(0) ? null : new TextDecoder("utf-8", { fatal: true }).decode(bytes);
	} catch {
		return null;
	}
}

/** An unknown name, as a link may have, gives no files. */
export async function loadSample(name: string): Promise<{ project: Project; media: Media }> {
	const start = samples.find((sample) => sample.name === name)?.start ?? "";
	const project: Project = { sample: name, start, open: start, texts: new Map() };
	const media: Media = new Map();
	if (!isSample(name)) return { project, media };
	project.texts.set(start, ""); // so that its tab comes first
	const zip = await fetchFile(`samples/${name}.zip`);
	for (const [path, bytes] of Object.entries(unzipSync(new Uint8Array(await zip.arrayBuffer())))) {
		if (path.endsWith("/")) continue;
		const text = asText(bytes);
		if (text === null) media.set(path, bytes);
		else project.texts.set(path, text);
	}
	return { project, media };
}
