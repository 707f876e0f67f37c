import { instance } from "@viz-js/viz";

const asText = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** chartPage draws a chart in DOT as a page. The chart is a picture, so nothing in a script can run or load there. */
export async function chartPage(title: string, dot: string): Promise<string> {
	const drawn = (await instance()).renderString(dot, { format: "svg" });
	// Graphviz sizes the boxes for Helvetica, and a system's font may be wider.
	const svg = drawn.replace(/(?<=<text [^>]*font-size=")[\d.]+/g, (size) => (Number(size) * 0.92).toFixed(2));
	return `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${asText(title)}</title>
<style>
	input { margin: 12px 6px 12px 0 }
	img { display: block; background: white; border-radius: 6px }
	input:checked ~ img { max-width: 100% }
</style>
<input type="checkbox" id="fit" checked><label for="fit">Fit the width</label>
<img alt="The flow chart of ${asText(title)}" src="data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}">
</html>`;
}
