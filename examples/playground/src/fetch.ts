/** Fetches one of the site's own files. Always asking whether it has changed keeps writers off a stale build. */
export async function fetchFile(url: string): Promise<Blob> {
	const response = await fetch(url, { cache: "no-cache" });
	if (!response.ok) throw new Error(`${url} could not be loaded: HTTP ${response.status}.`);
	return response.blob();
}
