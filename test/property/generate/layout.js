// Lays a program out anew, since joining text is where an expansion by edits can go wrong: no semicolons, no spaces,
// comments and line breaks between any two tokens, tabs and CRLF.
const { parse } = require("@babel/parser");
const { VISITOR_KEYS } = require("@babel/core").types;

const ENDS_WITH_SEMICOLON = /^(?!Empty|For|While|If|With|Labeled).*(?:Statement|Declaration)$|^Directive$/;
const NO_BREAK_AFTER = /^(?:return|throw|break|continue|yield|async|await|using|let|accessor|type|interface|declare)$/;
const NO_BREAK_BEFORE = /^(?:\+\+|--|=>|!|as|satisfies)$/;

function walk(node, visit, parent) {
  if (!node) return;
  visit(node, parent);
  for (const key of VISITOR_KEYS[node.type]) {
    if (Array.isArray(node[key])) for (const child of node[key]) walk(child, visit, node);
    else walk(node[key], visit, node);
  }
}

function shapeOf(file) {
  const parts = [];
  walk(file.program, (node, parent) => {
    const { type, name, operator, kind, value, async, generator, computed, optional, prefix, delegate } = node;
    const text =
      type === "TemplateElement"
        ? value.raw
        : [name, operator, kind, value].find((it) => Object(it) !== it && it !== undefined);
    const lists = VISITOR_KEYS[type].map((key) =>
      Array.isArray(node[key]) ? node[key].map((it) => +!!it).join("") : +!!node[key],
    );
    // `(a) = () => {}` does not name its function.
    const isWrapped = parent?.left === node && type === "Identifier" && node.extra?.parenthesized;
    parts.push(
      type,
      text,
      lists,
      async,
      generator,
      computed,
      optional,
      prefix,
      delegate,
      isWrapped,
      node.static,
      node.await,
      node.pattern,
    );
  });
  return parts.join(" ");
}

/** The same text always gets the same numbers, so that a failure can be repeated. */
function randomFor(text) {
  let state = 0;
  for (let at = 0; at < text.length; at++) state = (Math.imul(state, 31) + text.charCodeAt(at)) | 0;
  return (count) => ((state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 8) % count;
}

const read = (text, options) => parse(text, { ...options, attachComment: false, allowUndeclaredExports: true });

/** Whether two texts are one program, whatever their layout and their parentheses. */
function isSameProgram(one, other, parserOptions) {
  const options = { ...parserOptions, createParenthesizedExpressions: false };
  try {
    return shapeOf(read(one, options)) === shapeOf(read(other, options));
  } catch {
    return false;
  }
}

/** Now and then the new text is another program, or none. Import statements keep their one line. */
function layOut(source, parserOptions) {
  const file = read(source, { ...parserOptions, tokens: true });
  const random = randomFor(source);
  const [dropsSemicolons, isTight, indent, rarity] = [
    random(2),
    !random(3),
    ["\t", "  ", "    "][random(3)],
    3 + random(30),
  ];
  const semicolons = new Set();
  const verbatim = [];
  walk(file.program, (node, parent) => {
    const isHead = parent?.type.startsWith("For") && parent.body !== node;
    if (ENDS_WITH_SEMICOLON.test(node.type) && !isHead) semicolons.add(node.end - 1);
    if (/^(?:ImportDeclaration|TemplateLiteral|JSXElement)$/.test(node.type)) verbatim.push(node);
  });

  const tokens = file.tokens.filter(({ type }) => typeof type !== "string");
  let [text, from, previous, notes] = ["", 0, "", 0];
  for (const [index, { start, end }] of tokens.entries()) {
    let [gap, word] = [source.slice(from, start), source.slice(start, end)];
    const isFree = index > 0 && !verbatim.some((node) => node.start <= start && from <= node.end);
    if (
      isFree &&
      isTight &&
      gap === " " &&
      !/^(?:[\w$][\w$#.]|[+-]{2}|[/<!].|.[/=>]|[?=].)$/.test(previous.at(-1) + word[0])
    )
      gap = "";
    if (isFree && random(rarity) === 0) {
      const lineBreak = `\n${indent.repeat(random(3))}`;
      const mayBreak = !NO_BREAK_AFTER.test(previous) && !NO_BREAK_BEFORE.test(word);
      const note = ` note ${++notes}`;
      const choices = [` /*${note} */`, lineBreak, lineBreak, ` //${note}${lineBreak}`, ` /*${note}${lineBreak}*/ `];
      // Code that is switched off runs if its comment is broken.
      choices.push(` /*${note}${lineBreak}fail();${lineBreak}// */ `, ` //${note} */ fail(); /*${lineBreak}`);
      gap += choices[mayBreak ? random(choices.length) : 0];
    }
    if (word === ";" && dropsSemicolons && semicolons.has(start)) {
      const next = tokens[index + 1].start;
      const guard = /[([`+\-/<*;]/.test(source[next] ?? "");
      word = guard ? "\n;" : source[end] === "\n" ? "" : "\n";
      if (guard && !source.slice(end, next).trim()) [text, from, previous] = [text + gap + word, next, ";"];
      if (from === next) continue;
    }
    text += gap + word;
    [from, previous] = [end, word];
  }
  return random(3) === 0 ? text.replaceAll("\n", "\r\n") : text;
}

module.exports = { isSameProgram, layOut, randomFor };
