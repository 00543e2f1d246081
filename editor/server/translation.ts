import type { Position, Range as LspRange, TextEdit } from "vscode-languageserver-protocol";
import { toSource, type Twin } from "../../twin/index.js";
import type { TextEdit as Edit } from "../../text/edits.js";
import { contains } from "../../text/range.js";
import { placeOf } from "../mapping/positions.js";
import type { EditedFile } from "../repair/index.js";
import { ProtocolLines } from "./lines.js";

/** A file with macros: the mapping, in the protocol's terms. */
export class Translation {
  readonly source: ProtocolLines;
  readonly twin: ProtocolLines;

  constructor(
    readonly file: EditedFile,
    readonly filename: string,
  ) {
    this.source = new ProtocolLines(file.source);
    this.twin = new ProtocolLines(file.text);
  }

  /** Where a position is in the twin, by one of the ways in `mapping/positions.ts`. */
  locate(way: (file: Twin, position: number) => number | undefined, position: Position): Position | undefined {
    const found = way(this.file, this.source.offset(position));
    return found === undefined ? undefined : this.twin.at(found);
  }

  back(range: LspRange): LspRange {
    const { start, end } = this.twin.offsets(range);
    return this.source.range(toSource(this.file, start, end));
  }

  /** The source of a declaration, which must hold `name`, that of its name. */
  around(declaration: LspRange, name: LspRange): LspRange {
    const [outer, inner] = [this.source.offsets(this.back(declaration)), this.source.offsets(name)];
    return contains(outer, inner) ? this.source.range(outer) : name;
  }

  /** Gives nothing for mere scaffolding. */
  place(range: LspRange): LspRange | undefined {
    const found = placeOf(this.file, this.twin.offsets(range));
    return found && this.source.range(found);
  }

  edits(edits: TextEdit[], map: EditMapper): TextEdit[] | undefined {
    const inTwin = edits.map(({ range, newText }) => ({ ...this.twin.offsets(range), text: newText }));
    const mapped = map(this.file, this.filename, inTwin);
    return mapped && textEdits(this.source, mapped);
  }
}

export type EditMapper = (file: Twin, filename: string, edits: Edit[]) => Edit[] | undefined;

export function textEdits(lines: ProtocolLines, edits: Edit[]): TextEdit[] {
  return edits.map((edit) => ({ range: lines.range(edit), newText: edit.text }));
}
