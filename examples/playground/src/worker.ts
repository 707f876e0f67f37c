// This starts the checker, which then takes over the worker's messages. Go's wasm_exec.js comes before it.
import { fetchFile } from "./fetch";

declare class Go {
	importObject: WebAssembly.Imports;
	run(instance: WebAssembly.Instance): Promise<void>;
}

// The bytes say whether they are still gzipped. A host's headers cannot be trusted to.
async function unpack(file: Blob): Promise<ArrayBuffer> {
	const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
	if (first !== 0x1f || second !== 0x8b) return file.arrayBuffer();
	return new Response(file.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

async function run(url: string): Promise<never> {
	const go = new Go();
	const { instance } = await WebAssembly.instantiate(await unpack(await fetchFile(url)), go.importObject);
	await go.run(instance);
	throw new Error("It has exited.");
}

addEventListener("message", ({ data }: MessageEvent<string>) => void run(data).catch(reportError), { once: true });
