// What the commands do, with the real server but without VS Code.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { contributes } from "../package.json";
import { chartPage } from "../src/chart";
import { Player, type Place } from "../src/player";

const anywhere: Place = { root: tmpdir(), script: "a.clyde", line: 1 };

void test("paths and script text stay text on the way to the player and the chart", async (t) => {
	const root = mkdtempSync(join(tmpdir(), "Ann's $HOME & é "));
	t.after(() => rmSync(root, { recursive: true }));
	const script = '-inn "<b>"; two.clyde';
	const text = "Ann: One.\nAnn: Is 1 <b> 2 & 3?\n";
	writeFileSync(join(root, script), text);

	const server = spawn("go", ["run", "./dialogue/cmd/palaver", "lsp"], { cwd: "../..", stdio: ["pipe", "pipe", "inherit"] });
	t.after(() => server.stdin.end());
	const connection = createMessageConnection(server.stdout, server.stdin);
	connection.listen();
	const uri = pathToFileURL(join(root, script)).href;
	const ask = <Result>(command: string, details: object) =>
		connection.sendRequest<Result>("workspace/executeCommand", { command, arguments: [{ uri, ...details }] });
	const { capabilities } = await connection.sendRequest<{ capabilities: { executeCommandProvider: { commands: string[] } } }>("initialize", {
		rootUri: pathToFileURL(root).href,
		capabilities: {},
	});
	for (const { command } of contributes.commands) {
		assert.ok(!capabilities.executeCommandProvider.commands.includes(command), `the client would register ${command} twice`);
	}
	await connection.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId: "palaver-clyde", version: 1, text } });

	let printed = "";
	const place = await ask<Place>("palaver.placeAt", { position: { line: 1, character: 0 } });
	await new Player((more) => (printed += more)).play(process.execPath, ["-p", "JSON.stringify(process.argv.slice(1))", "--"], place);
	assert.deepEqual(JSON.parse(printed), [`--start=${script}`, "--line=2", root]);

	const page = await chartPage(script, await ask<string>("palaver.chart", { format: "dot" }));
	const svg = Buffer.from(/base64,([^"]*)/.exec(page)?.[1] ?? "", "base64").toString();
	assert.match(svg, /Is 1 &lt;b&gt; 2 &amp; 3\?/);
	assert.doesNotMatch(page, /<b>|https?:/);
});

void test("a missing or failing player is reported, and a replaced one is not", async () => {
	const player = new Player(() => {});
	await assert.rejects(player.play(join(tmpdir(), "no-such-player"), [], anywhere), /set palaver\.player/);
	await assert.rejects(player.play(process.execPath, ["-e", "console.error('no window'); process.exit(1)", "--"], anywhere), /no window/);
	const first = player.play(process.execPath, ["-e", "setInterval(() => {}, 1000)", "--"], anywhere);
	await player.play(process.execPath, ["-e", "0", "--"], anywhere);
	await first;
});

void test("the package holds every file that package.json names", () => {
	const archive = readFileSync("palaver.vsix");
	for (const file of ["dist/extension.js", ...contributes.grammars.map(({ path }) => path), ...contributes.languages.map((l) => l.configuration)]) {
		assert.ok(archive.includes(`extension/${file}`), file);
	}
});
