// The types at places in a file. This much of the checker's API is alike in all versions.
import type { Range } from "../text/range.js";

/** As code at that place could write them, but a module may be named by its absolute path. */
export interface TypesAt {
  own: string;
  /** What the place asks for, as a parameter does of its argument. */
  expected: string | undefined;
}

interface Node {
  pos: number;
  end: number;
  forEachChild(visit: (child: Node) => void): unknown;
}

interface TypeChecker {
  getTypeAtLocation(node: Node): unknown;
  getContextualType(node: Node): unknown;
  typeToString(type: unknown, around: Node, flags: number): string;
}

const NO_TRUNCATION = 1;

/** For each range, of the smallest node that holds it. The `b` of `a.b` has the type of the whole. */
export function typesAt(checker: object, file: object | undefined, ranges: Range[]): (TypesAt | undefined)[] {
  const asked = checker as TypeChecker;
  const nodes = file ? nodesAt(file as Node, ranges) : new Map<Range, Node>();
  return ranges.map((range) => {
    const node = nodes.get(range);
    const write = (type: unknown) => (type ? asked.typeToString(type, node!, NO_TRUNCATION) : undefined);
    const own = node && write(asked.getTypeAtLocation(node));
    return own ? { own, expected: write(asked.getContextualType(node)) } : undefined;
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
