import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import { contributes } from "../package.json";
import { scope } from "../src/syntax";

type Colour = keyof typeof scope | "text";
/** A line of a script, and the colours of some of its parts. */
type Line = [string, Record<string, Colour>];

const samples: Record<string, Line[]> = {
	"palaver-schnack": [
		["# a note", { "# a note": "comment" }],
		["@set tint = #ff8800 # why", { "@set": "keyword", tint: "variable", "# why": "comment", ff8800: "variable" }],
		["@message playSound, coins", { playSound: "action" }],
		["[Old Ann]", { "Old Ann": "speaker" }],
		["Mind {wave:the bees} # all \\{", { Mind: "text", "{wave:": "markup", "# all": "text", "\\{": "escape" }],
		["@select", { "@select": "keyword" }],
		["  jar(visits >= 3): Honey", { jar: "property", visits: "variable", "3": "number", Honey: "text" }],
		["@endselect", { "@endselect": "keyword" }],
		["Note: rain", { Note: "text" }],
	],
	"palaver-clyde": [
		["-- a note", { "a note": "comment" }],
		["== back room", { "==": "keyword", "back room": "place" }],
		["Old Ida: Well -- you have %pence%: good. #sad $id_1", { "Old Ida": "speaker", "-- you": "text", "%pence%": "variable", "#sad": "tag", $id_1: "tag" }],
		["  += { pence >= 3 } You: Go.", { "+=": "keyword", pence: "variable", You: "speaker", Go: "text" }],
		["  - Ida: [b]Hi[/b] \\#1", { Ida: "speaker", "[b]": "markup", "\\#": "escape" }],
		['{ trigger give("rope }") } -- why', { trigger: "keyword", give: "action", '"rope }"': "string", why: "comment" }],
		["-> river <-", { "->": "keyword", river: "place", "<-": "keyword" }],
		["( shuffle once", { "shuffle once": "keyword" }],
		["{ half typed", { half: "variable" }],
		["Café is open.", { "Café is open.": "text" }],
	],
	"palaver-samwise": [
		["// a note", { "a note": "comment" }],
		["§ Canal Lock", { "Canal Lock": "place" }],
		["(top) [once, iGold > 2] Zoé> Wait -> here? # mood=bold", { top: "place", once: "keyword", iGold: "variable", Zoé: "speaker", "-> here?": "text", "# mood": "tag" }],
		["Bargee:", { Bargee: "speaker" }],
		["    <-- [1.5s] Look", { "<--": "keyword", "1.5s": "number", Look: "text" }],
		["    * It hangs > there.", { "*": "keyword", hangs: "text" }],
		["-> Lock.top", { "Lock.top": "place" }],
		["keeper => Other", { "=>": "keyword", Other: "place" }],
		["{ @iVisits += 1 }", { "@iVisits": "variable", "+=": "operator" }],
		[">> iTurn", { ">>": "keyword", iTurn: "variable" }],
		["$ pickLock", { pickLock: "action" }],
		["wait 2s", { wait: "keyword", "2s": "number" }],
	],
	"palaver-vnsl": [
		["# a note", { "a note": "comment" }],
		["Scene: Dome", { "Scene:": "keyword", Dome: "place" }],
		["inés; We have sky.plates|var # left", { inés: "speaker", "sky.plates": "variable", "|var": "action", "# left": "text" }],
		["It rains; we wait.", { "It rains; we": "text" }],
		["\t? Expose one.", { "?": "keyword", Expose: "text" }],
		["\t\t- if: (coins >= 2 and not banned)", { "if:": "keyword", coins: "variable", and: "keyword" }],
		['\t\t- Action: playSound "old gears" 2', { playSound: "action", '"old gears"': "string", "2": "number" }],
		["\t- volume: 0.4", { volume: "property", "0.4": "number" }],
		["Action: goto Darkroom", { goto: "keyword", Darkroom: "place" }],
	],
	"palaver-hssl": [
		["prn 50% off", { "prn 50": "comment" }],
		["movf 0,1.5", { movf: "keyword", "1.5": "number" }],
		["prn 12 sheep,_", { prn: "keyword", "12 sheep": "string" }],
		["mulif 0,0", { mulif: "keyword" }],
	],
	"palaver-yarn": [
		["title: Bakery", { title: "keyword", Bakery: "place" }],
		["tags: shop", { tags: "property" }],
		["---", { "---": "keyword" }],
		["title: Is {$pence + 1} [b]so[/b]? #line:a // why", { title: "speaker", $pence: "variable", "[b]": "markup", "#line:a": "tag", why: "comment" }],
		["-> Ann: Buy. <<if $pence >= 3>> #cheap", { "->": "keyword", Ann: "speaker", Buy: "text", if: "keyword", "3": "number", "#cheap": "tag" }],
		['<<give bun "a // b">>', { give: "action", '"a // b"': "string" }],
		["<<jump Bakery>>", { jump: "keyword", Bakery: "place" }],
		["<<set $half to", { to: "keyword" }],
		["At 9\\:15 we open.", { "At 9": "text", "\\:": "escape" }],
		["===", { "===": "keyword" }],
		["title: Next", { Next: "place" }],
	],
};

const onigLib = loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm")).then(() => ({ createOnigScanner, createOnigString }));

for (const { language, scopeName, path } of contributes.grammars) {
	void test(language, async () => {
		const registry = new Registry({ onigLib, loadGrammar: async () => parseRawGrammar(readFileSync(path, "utf8"), path) });
		const grammar = await registry.loadGrammar(scopeName);
		const sample = samples[language];
		assert.ok(grammar && sample, "a language needs a grammar and a sample");
		const wrong: string[] = [];
		let state = INITIAL;
		for (const [line, colours] of sample) {
			const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
			state = ruleStack;
			for (const [part, colour] of Object.entries(colours)) {
				const start = line.indexOf(part);
				assert.notEqual(start, -1, `${part} is not in ${line}`);
				const found = tokens.filter((token) => token.endIndex > start && token.startIndex < start + part.length).map((token) => token.scopes.at(-1));
				if (found.some((name) => name !== (colour === "text" ? scopeName : scope[colour]))) {
					wrong.push(`${part} in ${line} is ${found.join(", ")}, not ${colour}`);
				}
			}
		}
		assert.deepEqual(wrong, []);
	});
}
