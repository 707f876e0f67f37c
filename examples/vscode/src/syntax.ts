// The parts that the languages' TextMate grammars are made of.

export interface Rule {
	name?: string;
	match?: string;
	begin?: string;
	end?: string;
	captures?: Record<number, Rule>;
	beginCaptures?: Record<number, Rule>;
	endCaptures?: Record<number, Rule>;
	patterns?: Rule[];
}

/** What an editor needs to know of a language before the server has read a file. */
export interface Syntax {
	lineComment: string;
	patterns: Rule[];
}

/** The scopes, all with names that colour themes know. */
export const scope = {
	comment: "comment.line",
	keyword: "keyword.control",
	operator: "keyword.operator",
	speaker: "entity.name.type.speaker",
	place: "entity.name.function.place",
	action: "support.function",
	variable: "variable.other",
	property: "entity.other.attribute-name",
	tag: "entity.other.attribute-name.tag",
	markup: "entity.name.tag",
	string: "string.quoted",
	number: "constant.numeric",
	constant: "constant.language",
	escape: "constant.character.escape",
	bracket: "punctuation.section.embedded",
};

export const word = (name: string, match: RegExp): Rule => ({ name, match: match.source });

/** groups gives each group of a pattern a scope, or rules for what is in it. */
export function groups(match: RegExp, ...parts: (string | Rule[])[]): Rule {
	const captures = parts.map((part, i) => [i + 1, typeof part === "string" ? { name: part } : { patterns: part }]);
	return { match: match.source, captures: Object.fromEntries(captures) };
}

/** between stops at the line's end, so that a half-typed bracket does not colour the rest of the file. */
export function between(begin: RegExp, end: RegExp, patterns: Rule[]): Rule {
	const bracket = { 0: { name: scope.bracket } };
	return { name: "meta.embedded", begin: begin.source, end: `${end.source}|$`, beginCaptures: bracket, endCaptures: bracket, patterns };
}

/** expression colours code in which some words, written with | between them, are keywords. */
export const expression = (keywords: string): Rule[] => [
	word(scope.string, /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/),
	word(scope.keyword, new RegExp(String.raw`(?<![\w$@.])(?:${keywords})(?![\w.])`)),
	word(scope.constant, /\b(?:true|false|null)\b/),
	word(scope.number, /\b\d+(?:\.\d+)?(?:ms|s|x)?\b/),
	word(scope.action, /[A-Za-z_][\w.]*(?=\()/),
	word(scope.variable, /[$@]?\w[\w.]*/),
	word(scope.operator, /[-+*/%^=!<>&|?]+/),
];

export const escape = word(scope.escape, /\\./);
export const squareMarkup = word(scope.markup, /\[\/?[\w.]*(?:[ =][^\]]*|\/)?\]/);
export const curlyMarkup = word(scope.markup, /\{[^\s{}:][^{}:]*:|\}/);
