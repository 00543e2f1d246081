// The warnings that take types, for the TypeScript that is `dependency`.
const { readCases } = require("../support/cases.js");
const { tsconfig, typedProject } = require("../support/typescript.js");

const GLOBALS = `declare function note(id: number): void;
declare function same<T>(value: T): T;
declare function save(): Promise<void>;
declare function read(): Promise<string>;
declare function locked<T>(run: () => Promise<T>): Promise<T>;
declare function require(name: string): any;`;

const files = Object.fromEntries(
  readCases(__dirname, "data/traps.txt").map(({ name, head }) => {
    const used = ["thread", "above", "below", "back", "tap", "define"].filter((it) =>
      new RegExp(`\\b${it}\\b`).test(head),
    );
    const first = name.endsWith(".cjs")
      ? `const { ${used} } = require("above-below");`
      : `import { ${used} } from "above-below";`;
    return [name, `${first}\n${head}`];
  }),
);
const expected = Object.entries(files).flatMap(([name, text]) =>
  text.split("\n").flatMap((line, at) => (line.includes("// ! ") ? `${name}:${at + 1} ${line.split("// ! ")[1]}` : [])),
);

function trapCases(dependency) {
  const config = tsconfig({
    checkJs: true,
    declaration: true,
    noEmit: true,
    noUnusedLocals: true,
    allowUnreachableCode: false,
  });

  test("warns of each trap, and says nothing else", () => {
    const project = typedProject(dependency, { ...files, "globals.d.ts": GLOBALS, "tsconfig.json": config });
    const { status, stdout } = project.check();
    const heads = stdout
      .match(/^\S.*/gm)
      .map((it) => it.replace(/\((\d+),\d+\): warning TS990003: \[(.*?)\].*/, ":$1 $2"));
    expect(heads.sort()).toEqual(expected.sort());
    expect(status).toBe(0);
  });

  test("a warning does not hide an error of the declarations", () => {
    const source = `import { thread, above } from "above-below";
    export const list = thread([1].forEach(String), [above]);
    export const Hidden = class { private id = 1 };`;
    const project = typedProject(dependency, {
      "a.ts": source,
      "tsconfig.json": tsconfig({ declaration: true, noEmit: true }),
    });
    expect(project.check().stdout.match(/TS\d+/g)).toEqual(["TS990003", "TS4094"]);
  });
}

module.exports = { trapCases };
