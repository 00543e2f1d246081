// `eslint-disable` comments speak of the user's lines, so they are applied to a twin's reports once those are there.
import type { Directive, SourceCode } from "../estree.js";
import type { Message } from "../places.js";

/** The first releases of ESLint 9 keep this list to themselves. */
function directivesOf(sourceCode: SourceCode): Directive[] {
  if (sourceCode.getDisableDirectives) return sourceCode.getDisableDirectives().directives;
  return sourceCode.getAllComments().flatMap((node) => {
    const [head = "", justification] = node.value.split(/\s-{2,}\s/).map((part) => part.trim());
    const [, type, value = ""] = /^eslint-(enable|disable(?:(?:-next)?-line)?)(?:\s+([^]*))?$/.exec(head) ?? [];
    const isValid =
      type === "disable-line"
        ? node.loc.start.line === node.loc.end.line
        : type === "disable-next-line" || node.type === "Block";
    return type && isValid ? { type: type as Directive["type"], node, value, justification } : [];
  });
}

function rulesOf({ value }: Directive): string[] {
  return value.split(",").flatMap((name) => name.trim().replace(/^(['"])(.*)\1$/, "$2") || []);
}

/**
 * Marks the `carried` reports that a comment disables, as ESLint would, and drops the complaints among `written` that
 * such a comment is unused.
 */
export function applyDirectives(carried: Message[], written: Message[], sourceCode: SourceCode): Message[] {
  const blocks: Directive[] = [];
  const ofLine = new Map<number, Directive[]>();
  for (const directive of directivesOf(sourceCode)) {
    const { type, node } = directive;
    const line = node.loc.end.line + (type === "disable-next-line" ? 1 : 0);
    if (type === "disable" || type === "enable") blocks.push(directive);
    else ofLine.set(line, [...(ofLine.get(line) ?? []), directive]);
  }

  /** The rules that each comment has disabled, by its place. */
  const used = new Map<string, Set<string>>();
  let forAll: Directive | undefined;
  const forRule = new Map<string, Directive | undefined>();
  let passed = 0;
  for (const message of carried.sort(byPlace)) {
    for (let next; (next = blocks[passed]) && byPlace(placeOf(next), message) <= 0; passed++) {
      const [rules, state] = [rulesOf(next), next.type === "disable" ? next : undefined];
      for (const rule of rules) forRule.set(rule, state);
      if (rules.length > 0) continue;
      forAll = state;
      forRule.clear();
    }
    const rule = message.ruleId!;
    const inLine = ofLine.get(message.line)?.find((it) => rulesOf(it).length === 0 || rulesOf(it).includes(rule));
    const directive = (forRule.has(rule) ? forRule.get(rule) : forAll) ?? inLine;
    if (!directive) continue;
    message.suppressions = [{ kind: "directive", justification: directive.justification ?? "" }];
    const key = keyOf(placeOf(directive));
    used.set(key, (used.get(key) ?? new Set<string>()).add(rule));
  }

  return written.filter((message) => {
    const rules = !message.ruleId && message.message.startsWith("Unused eslint-disable") && used.get(keyOf(message));
    const named = rules ? [...message.message.matchAll(/'([^']+)'/g)] : [];
    return !rules || (named.length > 0 && !named.some(([, rule]) => rules.has(rule!)));
  });
}

type Place = Pick<Message, "line" | "column">;

export function byPlace(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

function placeOf({ node: { loc } }: Directive): Place {
  return { line: loc.start.line, column: loc.start.column + 1 };
}

function keyOf({ line, column }: Place): string {
  return `${line}:${column}`;
}
