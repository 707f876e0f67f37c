import { basename } from "node:path";
import * as vscode from "vscode";
import { ExecuteCommandRequest, LanguageClient } from "vscode-languageclient/node";
import { contributes } from "../package.json";
import { chartPage } from "./chart";
import { Player, type Place } from "./player";

// The server leaves alone plain text that is no script.
const documentSelector = [
	...[...contributes.languages.map(({ id }) => id), "plaintext"].map((language) => ({ scheme: "file", language })),
	{ scheme: "file", pattern: "**/{palaver.json,novel.json,*.yarnproject}" },
];

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
	const output = vscode.window.createOutputChannel("Palaver");
	const files = vscode.workspace.createFileSystemWatcher("**/*"); // pictures and sounds count too
	const player = new Player((text) => output.append(text));
	const restart = () => startServer(output, files).catch(showError);
	context.subscriptions.push(
		output,
		files,
		player,
		vscode.commands.registerCommand("palaver.playFromCursor", () => playFromCursor(player).catch(showError)),
		vscode.commands.registerCommand("palaver.showChart", () => showChart().catch(showError)),
		vscode.commands.registerCommand("palaver.restartServer", restart),
		vscode.workspace.onDidChangeConfiguration(async (change) => {
			if (change.affectsConfiguration("palaver.command") || change.affectsConfiguration("palaver.serverFlags")) {
				await restart();
			}
		}),
	);
	await restart();
}

export async function deactivate(): Promise<void> {
	if (client?.isRunning()) {
		await client.stop();
	}
}

// A notification makes links of Markdown, and a message may quote a script.
function showError(error: unknown): void {
	const message = error instanceof Error ? error.message : String(error);
	void vscode.window.showErrorMessage(message.replaceAll("](", "] ("));
}

async function startServer(outputChannel: vscode.OutputChannel, fileEvents: vscode.FileSystemWatcher): Promise<void> {
	await deactivate();
	const settings = vscode.workspace.getConfiguration("palaver");
	const command = settings.get("command", "palaver");
	const args = ["lsp", ...settings.get<string[]>("serverFlags", [])];
	client = new LanguageClient("palaver", "Palaver", { command, args }, { documentSelector, outputChannel, synchronize: { fileEvents } });
	try {
		await client.start();
	} catch (cause) {
		throw new Error(`Cannot start ${command} lsp. Install the palaver command, or set palaver.command.`, { cause });
	}
	await vscode.commands.executeCommand("setContext", "palaver.running", true);
}

async function ask<Result>(command: string, document: vscode.TextDocument, details: object): Promise<Result> {
	if (!client?.isRunning()) {
		throw new Error("The language server is not running. Set palaver.command to the palaver command.");
	}
	const uri = client.code2ProtocolConverter.asUri(document.uri);
	return client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [{ uri, ...details }] });
}

function activeEditor(): vscode.TextEditor {
	const editor = vscode.window.activeTextEditor;
	if (editor?.document.uri.scheme !== "file") {
		throw new Error("Put the cursor in a script that is saved in a folder.");
	}
	return editor;
}

async function playFromCursor(player: Player): Promise<void> {
	const { document, selection } = activeEditor();
	const { line, character } = selection.active;
	const place = await ask<Place | null>("palaver.placeAt", document, { position: { line, character } });
	if (!place) {
		throw new Error(`${basename(document.fileName)} is no script.`);
	}
	// The player reads the disk.
	const unsaved = vscode.workspace.textDocuments.filter((open) => open.isDirty && vscode.languages.match(documentSelector, open) > 0);
	await Promise.all(unsaved.map((open) => open.save()));
	const settings = vscode.workspace.getConfiguration("palaver", document);
	player.play(settings.get("player", "player"), settings.get<string[]>("playerFlags", []), place).catch(showError);
}

async function showChart(): Promise<void> {
	const { document } = activeEditor();
	const name = basename(document.fileName);
	const draw = async () => chartPage(name, await ask<string>("palaver.chart", document, { format: "dot" }));
	const firstPage = await draw();
	const panel = vscode.window.createWebviewPanel("palaver.chart", `Chart of ${name}`, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true }, { localResourceRoots: [] });
	panel.webview.html = firstPage;
	const saves = vscode.workspace.onDidSaveTextDocument(async (saved) => {
		try {
			if (saved.fileName === document.fileName) {
				panel.webview.html = await draw();
			}
		} catch {
			// The last chart stays while the scripts have mistakes, which the editor shows.
		}
	});
	panel.onDidDispose(() => saves.dispose());
}
