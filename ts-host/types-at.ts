// The types at places in a file. This much of the checker's API is alike in all versions.
import type { Range } from "../text/range.js";

/** As code at that place could write them, but a module may be named by its absolute path. */
export interface TypesAt {
  own: string;
  /** What the place asks for, as a parameter does of its argument. On TypeScript 7 each question takes long. */
  expected(): string | undefined;
}

interface Node {
  pos: number;
  end: number;
  forEachChild(visit: (child: Node) => void): unknown;
}

interface TypeChecker {
  /** Only TypeScript 7 takes a list. */
  getTypeAtLocation(node: Node | Node[]): unknown;
  getContextualType(node: Node): unknown;
  typeToString(type: unknown, around: Node, flags: number): string;
}

const NO_TRUNCATION = 1;

/** Written alike in every place. */
const PRIMITIVE = /^(?:(?:any|unknown|never|void|string|number|boolean|null|undefined)(?: \| |$))+$/;

/** For each range, of the smallest node that holds it. The `b` of `a.b` has the type of the whole. */
export function typesAt(
  checker: object,
  file: object | undefined,
  ranges: Range[],
  api: "classic" | "native",
): (TypesAt | undefined)[] {
  const asked = checker as TypeChecker;
  const nodes = file ? nodesAt(file as Node, ranges) : new Map<Range, Node>();
  const all = [...nodes.values()];
  const found =
    api === "native" && all.length > 0
      ? (asked.getTypeAtLocation(all) as unknown[])
      : all.map((node) => asked.getTypeAtLocation(node));
  const types = new Map(all.map((node, index) => [node, found[index]]));
  const primitives = new Map<unknown, string>();
  const write = (type: unknown, node: Node): string | undefined => {
    const text = type ? (primitives.get(type) ?? asked.typeToString(type, node, NO_TRUNCATION)) : undefined;
    if (text && PRIMITIVE.test(text)) primitives.set(type, text);
    return text;
  };
  return ranges.map((range) => {
    const node = nodes.get(range);
    const own = node && write(types.get(node), node);
    return own ? { own, expected: () => write(asked.getContextualType(node), node) } : undefined;
  });
}

function nodesAt(file: Node, ranges: Range[]): Map<Range, Node> {
  const found = new Map<Range, Node>();
  const work: [Node, Range[]][] = [[file, ranges.toSorted((a, b) => a.start - b.start)]];
  for (const [node, inside] of work) {
    let next = 0;
    node.forEachChild((child) => {
      const held: Range[] = [];
      for (; next < inside.length && inside[next]!.start < child.end; next++) {
        const range = inside[next]!;
        if (child.pos <= range.start && range.end <= child.end) held.push(range);
      }
      for (const range of held) found.set(range, child);
      if (held.length > 0) work.push([child, held]);
    });
  }
  return found;
}
