// Programs for `record.js`, with what a debugger should see in each.
const IMPORT = 'import { thread, above, below, define, tap, pipe } from "above-below";';

const CASES = {
  "a thread": {
    code: `
      function total(text) {
        debugger;
        return thread( // break
          text, // break: above
          above.split(","), // break: above
          tap(void above), // break: above
          above.map(Number) // break: above
            .filter(Boolean),
          above.length, // break: above
          above + 1, // break: above
        );
      }
      total("1,2");`,
    breaks: [
      "return thread(",
      "text,  above = undefined",
      'above.split(","),  above = "1,2"',
      'tap(void above),  above = ["1","2"]',
      'above.map(Number)  above = ["1","2"]',
      "above.length,  above = [1,2]",
      "above + 1,  above = 2",
    ],
    steps: [
      "return thread(",
      "text,",
      'above.split(","),',
      "tap(void above),",
      "above.map(Number)",
      "above.length,",
      "above + 1,",
    ],
  },

  "a thread among operands, that ends in a tap": {
    code: `
      function operand() {
        debugger;
        const list = [0, thread(
          2, // break
          above * 3, // break: above
          tap(String(above)), // break: above
        )];
        return list;
      }
      operand();`,
    breaks: ["2,", "above * 3,  above = 2", "tap(String(above)),  above = 6"],
    steps: ["const list = [0, thread(", "2,", "above * 3,", "tap(String(above)),", "return list;"],
  },

  "thread.maybe": {
    code: `
      function nameOf(user) {
        debugger;
        return thread.maybe(
          user, // break
          above.name, // break: above
          above.length, // break: above
        );
      }
      nameOf({ name: "Ada" });
      nameOf({});`,
    breaks: [
      "user,",
      'above.name,  above = {"name":"Ada"}',
      'above.length,  above = "Ada"',
      "user,",
      "above.name,  above = {}",
    ],
    steps: [
      "return thread.maybe(",
      "user,",
      "above.name,",
      "above.length,",
      "return thread.maybe(",
      "user,",
      "above.name,",
    ],
  },

  "wrappers and closures": {
    code: `
      thread(
        [1, 2],
        above.map((n) => {
          return n * above.length; // break: above, n
        }),
        above.map((n) => below), // break: above
        n + above.length, // break: above, n
        above > 4 ? below : 0, // break: above
        -above, // break: above
      );`,
    breaks: [
      "return n * above.length;  above = [1,2]  n = 1",
      "return n * above.length;  above = [1,2]  n = 2",
      "above.map((n) => below),  above = [2,4]",
      "n + above.length,  above = [2,4]  n = 2",
      "above > 4 ? below : 0,  above = 4",
      "n + above.length,  above = [2,4]  n = 4",
      "above > 4 ? below : 0,  above = 6",
      "-above,  above = 6",
    ],
  },

  "threads in threads": {
    code: `
      thread(
        10,
        thread(
          above / 2, // break: above
          above + 1, // break: above
        ),
        tap(thread("a", above + "b")),
        above * 2, // break: above
      );`,
    breaks: ["above / 2,  above = 10", "above + 1,  above = 5", "above * 2,  above = 6"],
  },

  "the block form": {
    code: `
      function firstLong(words) {
        debugger;
        return thread(() => {
          words.length; // break
          const least = above + 1; // break: above
          if (least > 0) below;
          words.find((word) => word.length >= least); // break: above
          above.toUpperCase(); // break: above
        });
      }
      firstLong(["a", "long"]);`,
    breaks: [
      "words.length;",
      "const least = above + 1;  above = 2",
      "words.find((word) => word.length >= least);  above = 2",
      'above.toUpperCase();  above = "long"',
    ],
    steps: [
      "return thread(() => {",
      "words.length;",
      "const least = above + 1;",
      "if (least > 0) below;",
      "words.find((word) => word.length >= least);",
      "above.toUpperCase();",
    ],
  },

  await: {
    code: `
      await thread(
        Promise.resolve(4), // break
        await above, // break
        Math.sqrt(above), // break: above
      );`,
    breaks: ["Promise.resolve(4),", "await above,", "Math.sqrt(above),  above = 4"],
  },

  "defines of a parameter and a constant": {
    code: `
      function parse(input) {
        debugger;
        const unit = "cm";
        define.input = Number(input); // break: input
        define.input = input + 1; // break: input
        define.unit = unit.length; // break: input, unit
        input *= 2; // break: unit
        return [input, unit]; // break: input
      }
      parse(" 42 ");`,
    breaks: [
      'define.input = Number(input);  input = " 42 "',
      "define.input = input + 1;  input = 42",
      'define.unit = unit.length;  input = 43  unit = "cm"',
      "input *= 2;  unit = 2",
      "return [input, unit];  input = 86",
    ],
    steps: [
      'const unit = "cm";',
      "define.input = Number(input);",
      "define.input = input + 1;",
      "define.unit = unit.length;",
      "input *= 2;",
      "return [input, unit];",
    ],
  },

  "defines whose old variable lives on": {
    code: `
      function keep(level, high) {
        const before = () => level;
        define.level = level + 1; // break: level
        [define.level, define.high] = [high, level]; // break: level
        const later = () => {
          return level; // break: level
        };
        {
          define.level = level * 10; // break: level, high
          String(level); // break: level
        }
        return [before(), later(), level, high]; // break: level
      }
      keep(1, 5);`,
    breaks: [
      "define.level = level + 1;  level = 1",
      "[define.level, define.high] = [high, level];  level = 2",
      "define.level = level * 10;  level = 5  high = 2",
      "String(level);  level = 50",
      "return [before(), later(), level, high];  level = 5",
      "return level;  level = 5",
    ],
  },

  "a define as a step": {
    code: `
      function step(path) {
        const size = thread(
          path.trim(), // break: path
          (define.path = above.split("/")), // break: path
          path.length + above.length, // break: path, above
        );
        return size + path; // break: path
      }
      step(" a/b ");`,
    breaks: [
      'path.trim(),  path = " a/b "',
      '(define.path = above.split("/")),  path = " a/b "',
      'path.length + above.length,  path = ["a","b"]  above = "a/b"',
      'return size + path;  path = " a/b "',
    ],
  },

  "a hook": {
    code: `
      function useSize(text) {
        debugger;
        return thread(
          text.trim(), // break
          above.length, // break: above
        );
      }
      useSize(" a");`,
    breaks: ["text.trim(),", 'above.length,  above = "a"'],
    steps: ["return thread(", "text.trim(),", "above.length,"],
  },

  pipe: {
    code: `
      function piped(text) {
        debugger;
        return pipe(
          text, // break
          (words) => {
            return words.trim(); // break: words
          },
          Number, // break
        );
      }
      piped(" 1");`,
    breaks: ["text,", 'return words.trim();  words = " 1"', "Number,"],
    steps: ["text,", "(words) => {", "Number,"],
  },
};

/** The cases as one file, and what is seen in it. */
function programOf(cases = Object.values(CASES)) {
  const all = (key) => cases.flatMap((it) => it[key] ?? []);
  return { source: `${IMPORT}${all("code").join("\n")}\n`, seen: { breaks: all("breaks"), steps: all("steps") } };
}

module.exports = { CASES, programOf };
