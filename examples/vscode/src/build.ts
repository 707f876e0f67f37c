// Writes dist/: the bundle, the licences of what is in it, and each language's files.

import { buildSync } from "esbuild";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { contributes } from "../package.json";
import { syntaxes } from "./languages";

mkdirSync("dist/languages", { recursive: true });
for (const { language, scopeName, path } of contributes.grammars) {
	const syntax = syntaxes[language.replace("palaver-", "")];
	const configuration = contributes.languages.find(({ id }) => id === language)?.configuration;
	if (!syntax || !configuration) {
		throw new Error(`${language} needs a syntax in src/languages.ts, and a row under "languages" in package.json`);
	}
	const pairs = ["{}", "[]", "()"].map((pair) => pair.split(""));
	writeFileSync(path, JSON.stringify({ scopeName, patterns: syntax.patterns }));
	writeFileSync(configuration, JSON.stringify({ comments: { lineComment: syntax.lineComment }, autoClosingPairs: pairs, surroundingPairs: pairs }));
}

const { metafile } = buildSync({
	entryPoints: ["src/extension.ts"],
	outfile: "dist/extension.js",
	bundle: true,
	platform: "node",
	target: "node20",
	external: ["vscode"],
	metafile: true,
});

const bundled = new Set(Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
const notices = [...bundled].map((folder) => {
	const { name, license }: { name: string; license: string } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
	const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
	return [`${name} (${license})`, ...files.map((file) => readFileSync(`${folder}/${file}`, "utf8"))].join("\n\n");
});
const graphviz = "@viz-js/viz holds Graphviz (EPL, source at https://graphviz.org) and Expat (MIT, https://libexpat.github.io).";
writeFileSync("dist/NOTICES.txt", [readFileSync("../../LICENSE", "utf8"), ...notices, graphviz].join("\n\n----\n\n"));
