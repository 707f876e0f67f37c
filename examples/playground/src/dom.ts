/** Finds an element that index.html is known to have. */
export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
	const found = document.getElementById(id);
	if (!(found instanceof type)) throw new Error(`The page has no ${type.name} called ${id}.`);
	return found;
}

/** Makes an element. Strings become text and never markup, since a link can carry any. */
export function element<K extends keyof HTMLElementTagNameMap>(
	tag: K,
	className: string,
	...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
	const made = document.createElement(tag);
	made.className = className;
	made.append(...children);
	return made;
}

export function button(className: string, click: () => void, ...children: (Node | string)[]): HTMLButtonElement {
	const made = element("button", className, ...children);
	made.type = "button";
	made.addEventListener("click", click);
	return made;
}

export function messageOf(error: unknown): string {
	return error instanceof Error ? error.message : String(error);
}

let noticeTimer = 0;

/** Shows a message for a while. */
export function notify(message: string): void {
	const notice = byId("notice", HTMLElement);
	notice.textContent = message;
	notice.hidden = false;
	clearTimeout(noticeTimer);
	noticeTimer = setTimeout(() => (notice.hidden = true), 3000 + 50 * message.length);
}

/** Lets a task run by itself, and tells the writer if it fails. */
export function attempt(task: Promise<unknown>): void {
	task.catch((error: unknown) => notify(messageOf(error)));
}

export function onClick(id: string, action: () => unknown): void {
	byId(id, HTMLButtonElement).addEventListener("click", () => attempt((async () => action())()));
}

interface Question {
	title: string;
	note: string;
	confirm: string;
	/** The first text of a field, if there is to be one. */
	text?: string;
	/** Says what is wrong with the field's text, or returns "". */
	mistake?: (text: string) => string;
}

/** Asks in a dialog. The answer is the field's text, or null if the writer cancels. */
export function ask(question: Question): Promise<string | null> {
	const dialog = byId("question", HTMLDialogElement);
	const field = byId("answer", HTMLInputElement);
	byId("question-title", HTMLElement).textContent = question.title;
	byId("question-note", HTMLElement).textContent = question.note;
	byId("confirm", HTMLButtonElement).textContent = question.confirm;
	field.hidden = question.text === undefined;
	field.value = question.text ?? "";
	const validate = () => field.setCustomValidity(question.mistake?.(field.value.trim()) ?? "");
	field.addEventListener("input", validate);
	validate();
	dialog.returnValue = "";
	dialog.showModal();
	field.select();
	return new Promise((resolve) => {
		const finish = () => {
			field.removeEventListener("input", validate);
			resolve(dialog.returnValue === "confirm" ? field.value.trim() : null);
		};
		dialog.addEventListener("close", finish, { once: true });
	});
}
