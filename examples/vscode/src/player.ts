import { spawn, type ChildProcess } from "node:child_process";

/** The answer to the server's command palaver.placeAt. */
export interface Place {
	root: string;
	script: string;
	line: number;
}

/** Player runs one player window at a time. */
export class Player {
	private running: ChildProcess | undefined;

	constructor(private readonly log: (text: string) => void) {}

	/** play settles when the window has closed. No shell reads the paths, so they may hold anything. */
	play(program: string, flags: string[], place: Place): Promise<void> {
		this.dispose();
		const child = spawn(program, [...flags, `--start=${place.script}`, `--line=${place.line}`, place.root], { cwd: place.root });
		this.running = child;
		let complaint = "";
		child.stdout.setEncoding("utf8").on("data", this.log);
		child.stderr.setEncoding("utf8").on("data", (text: string) => {
			complaint = (complaint + text).slice(-500);
			this.log(text);
		});
		return new Promise((resolve, reject) => {
			child.on("error", (cause) => reject(new Error(`Cannot start ${program} (${cause.message}). Install the player, or set palaver.player.`)));
			child.on("close", (status) => (status === 0 || child.killed ? resolve() : reject(new Error(`The player stopped. ${complaint}`))));
		});
	}

	dispose(): void {
		this.running?.kill();
		this.running = undefined;
	}
}
