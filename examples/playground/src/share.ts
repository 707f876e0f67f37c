import { deflateSync, strToU8, zipSync } from "fflate";
import { element } from "./dom";
import { type Media, type Project, parse, serialize, toBase64 } from "./project";

const fragmentPrefix = "#scripts=";
/** A short link can unpack to far more than a tab can hold. */
const mostBytes = 2_000_000;

/** The scripts are in the fragment, which a browser never sends to the host. */
export function linkTo(project: Project): string {
	const bytes = strToU8(serialize(project));
	if (bytes.length > mostBytes) throw new Error("These scripts are too long for a link. Download them instead.");
	const packed = toBase64(deflateSync(bytes, { level: 9 })).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
	return new URL(fragmentPrefix + packed, location.href).href;
}

/** Returns null for a fragment that carries no scripts. */
export async function readLink(fragment: string): Promise<Project | null> {
	if (!fragment.startsWith(fragmentPrefix)) return null;
	let size = 0;
	const limit = new TransformStream<Uint8Array, Uint8Array>({
		transform(chunk, output) {
			size += chunk.length;
			if (size > mostBytes) throw new RangeError();
			output.enqueue(chunk);
		},
	});
	let json: string;
	try {
		const binary = atob(fragment.slice(fragmentPrefix.length).replaceAll("-", "+").replaceAll("_", "/"));
		const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]).stream();
		json = await new Response(packed.pipeThrough(new DecompressionStream("deflate-raw")).pipeThrough(limit)).text();
	} catch (cause) {
		throw new Error(size > mostBytes ? "Its scripts are too long." : "It is damaged, or was cut short.", { cause });
	}
	return parse(json);
}

export function download(name: string, project: Project, media: Media): void {
	const folder = `palaver-${name.toLowerCase().replaceAll(" ", "-")}`;
	const files = [...media, ...[...project.texts].map(([path, text]) => [path, strToU8(text)] as const)];
	const zip = zipSync(Object.fromEntries(files.map(([path, bytes]) => [`${folder}/${path}`, bytes])));
	const link = element("a", "");
	link.href = URL.createObjectURL(new Blob([zip.slice()], { type: "application/zip" }));
	link.download = `${folder}.zip`;
	link.click();
	setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
