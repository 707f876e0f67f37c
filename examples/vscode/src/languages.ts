// The grammars only colour. The server reads a script with the real parser, and refines them.
/* oxlint-disable no-useless-escape -- Oniguruma, which runs these patterns, needs \[ within a class. */

import { between, curlyMarkup, escape, expression, groups, scope, squareMarkup, word, type Rule, type Syntax } from "./syntax";

const { action, comment, keyword, number, operator, place, property, speaker, string, tag, variable } = scope;

function schnack(): Syntax {
	const trailingComment = word(comment, /(?<=\s)#(?:\s.*)?$/);
	const text = [word(scope.escape, /\\[{}\\]/), curlyMarkup];
	const lineComment = word(comment, /^\s*#.*/);
	return {
		lineComment: "#",
		patterns: [
			lineComment,
			{
				begin: /^\s*(@select)\b(.*)/.source,
				end: /^\s*(@endselect)\b|^(?=\s*@)/.source,
				beginCaptures: { 1: { name: keyword }, 2: { patterns: [trailingComment] } },
				endCaptures: { 1: { name: keyword } },
				patterns: [lineComment, groups(/^\s*([^\s:(]+)\s*(\(.*?\))?\s*:/, property, expression("and|or|not")), ...text],
			},
			groups(/^\s*(@message)\s+([^,\s]+)(.*)/, keyword, action, [trailingComment]),
			groups(/^\s*(@\w+)(.*)/, keyword, [trailingComment, ...expression("and|or|not")]),
			groups(/^\s*(\[[^\]]*\])\s*$/, speaker),
			...text,
		],
	};
}

function clyde(): Syntax {
	const code = between(/\{/, /\}/, expression("set|trigger|when|match|and|or|not|is|isnt"));
	const modes = /shuffle(?: +(?:cycle|sequence|once))?|cycle|sequence|once/;
	return {
		lineComment: "--",
		patterns: [
			word(comment, /^\s*--.*/),
			groups(/(?<=\})\s*(--.*)/, comment),
			groups(/^\s*(==)\s*(.*?)\s*(--.*)?$/, keyword, place, comment),
			groups(/^(@link)\s+(\w+)(?:\s*=\s*(.*))?/, keyword, place, string),
			groups(/(->)\s*(END\b)?((?:(?!<-|--)[^{])*)(<-)?\s*(--.*)?/, keyword, keyword, place, keyword, comment),
			word(keyword, /<-/),
			groups(new RegExp(String.raw`^\s*(\()\s*(${modes.source})?\s*$`), keyword, keyword),
			groups(/^\s*(\))\s*$/, keyword),
			groups(/^\s*([*+>]=?|-(?!>))/, keyword),
			code,
			groups(/(?:^|(?<=^[*+>-]|\s[*+>-]|[*+>]=|\}))\s*((?![*+>-])[^\s:{}#$"'\\][^:{}#$"\\]*):/, speaker),
			escape,
			groups(/(#[\w.-]+|\$\w+)(?:\s*(--.*))?/, tag, comment),
			word(variable, /%@?[\w.]+%/),
			squareMarkup,
		],
	};
}

function samwise(): Syntax {
	const code = expression("else|once|precheck|check|call");
	const text = [word(tag, /(?<=\s)#.*/), escape, squareMarkup];
	const node: Rule[] = [
		groups(/([^\s>\[\]()<=!?%*-][^\s>]*|\[[\w.]+\/\])(>)(.*)/, speaker, keyword, text),
		groups(/(\*)(.*)/, keyword, text),
		groups(/([^\s=<>]+\s*)?(<=>|<!=|<=|=>)\s*([^\s#]*)/, variable, keyword, place),
		groups(/(->)\s*([^\s#]*)/, keyword, place),
		groups(/(<?--?)\s*(\[[^\]]*\])?(.*)/, keyword, code, text),
		groups(/(>>>|>>|><|!!?)\s*([@\w.]*)/, keyword, variable),
		groups(/(\$)\s*(\S+)/, keyword, action),
		groups(/(wait)\s+([\d.]+\w*)/, keyword, number),
		groups(/([^\s:\[\](){}]+)(:)(?=\s*(?:#|$))/, speaker, keyword),
		word(keyword, /[?%+]/),
	];
	return {
		lineComment: "//",
		patterns: [
			word(comment, /^\s*\/\/.*/),
			groups(/^\s*(§)(.*)/, keyword, place),
			groups(/^\s*(\([^)]*\))/, place),
			between(/\{\{/, /\}\}/, []),
			between(/\{/, /\}/, code),
			...node,
			between(/\[/, /\]/, code),
			word(tag, /#.*/),
		],
	};
}

function vnsl(): Syntax {
	const code = expression("and|or|not|goto");
	const values = [word(string, /"(?:\\.|[^"\\])*"/), word(number, /(?<!\S)-?\d+(?:\.\d+)?(?:ms|s)?(?!\S)/)];
	return {
		lineComment: "#",
		patterns: [
			word(comment, /^\s*#.*/),
			groups(/^\s*(Scene:|Start:|Macro:|Cut:)(.*)/, keyword, place),
			groups(/^\s*(Character:)(.*)/, keyword, speaker),
			groups(/^\s*(Include:)(.*)/, keyword, string),
			groups(/^\s*((?:-\s*)?Action:)\s*(goto|call)\b(.*)/, keyword, keyword, place),
			groups(/^\s*((?:-\s*)?Action:)\s*(var|if)\b(.*)/, keyword, keyword, code),
			groups(/^\s*((?:-\s*)?Action:)\s*(\S*)(.*)/, keyword, action, values),
			groups(/^\s*(-\s*(?:else if:|if:|else:|once\s*$))(.*)/, keyword, code),
			groups(/^\s*(-)\s*(?:([^:]+):)?(.*)/, operator, property, values),
			groups(/^\s*([?<>])/, keyword),
			groups(/^([^\s;\\]+)(;)/, speaker, keyword),
			escape,
			groups(/(`[^`]*`|[\w.]+)((?:\|\w+)+)/, variable, action),
			word("markup.bold", /\*[^*\s][^*]*\*/),
			word("markup.italic", /(?<!\w)_[^_\s][^_]*_(?!\w)/),
			curlyMarkup,
		],
	};
}

function hssl(): Syntax {
	return {
		lineComment: "%",
		patterns: [
			word(comment, /^.*%.*/),
			groups(/^\s*(prn) ([^,]*)(?:,(_))?/, keyword, string, operator),
			groups(/^\s*(mov[if]|[if]ptr|(?:add|sub|mul)[if]{2}|prn(?:[if]|brk)?)\b/, keyword),
			word(number, /-?\b\d+(?:\.\d+)?/),
		],
	};
}

function yarn(): Syntax {
	const code = expression("if|to|as|is|eq|neq|gt|gte|lt|lte|and|or|xor|not|once|always");
	const lineComment = word(comment, /\/\/.*/);
	const hole = between(/\{/, /\}/, code);
	const command = between(/<</, />>/, [
		groups(/(?<=<<)\s*(jump|detour)\b\s*([\w.]*)/, keyword, place),
		groups(/(?<=<<)\s*((?:end)?(?:if|once|enum)|elseif|else|set|declare|case|return|stop|wait|call)\b((?:"(?:\\.|[^"\\])*"|(?!>>).)*)/, keyword, code),
		groups(/(?<=<<)\s*([^\s>{]+)/, action),
		hole,
		word(string, /"(?:\\.|[^"\\])*"/),
	]);
	return {
		lineComment: "//",
		patterns: [
			lineComment,
			groups(/^\s*(title)\s*:\s*([^\s/]*)/, keyword, place),
			groups(/^\s*(when)\s*:(.*)/, keyword, [lineComment, ...code]),
			groups(/^\s*(\w+)\s*:(.*)/, property, string),
			word(tag, /^#.*/),
			{
				begin: /^\s*---/.source,
				end: /^\s*===/.source,
				beginCaptures: { 0: { name: keyword } },
				endCaptures: { 0: { name: keyword } },
				patterns: [
					lineComment,
					groups(/^\s*(->|=>)/, keyword),
					groups(/(?:^|(?<=->|=>))\s*((?!->|=>)[^\s:<#{\[\\/][^:<#{\[\\/]*):/, speaker),
					escape,
					command,
					hole,
					word(tag, /#\S+/),
					squareMarkup,
				],
			},
		],
	};
}

/** By the names that the Go package languages gives. The build fails if package.json has one that is not here. */
export const syntaxes: Record<string, Syntax> = {
	schnack: schnack(),
	clyde: clyde(),
	samwise: samwise(),
	vnsl: vnsl(),
	hssl: hssl(),
	yarn: yarn(),
};
