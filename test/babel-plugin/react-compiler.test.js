const { createElement } = require("react");
const { renderToStaticMarkup } = require("react-dom/server");
const { find, IMPORT, plugin, transform } = require("../support/babel.js");

const PRELUDE = `${IMPORT}import { pipe } from "above-below"; import { createContext, useContext, useState } from "react";
const Theme = createContext("none");
const Bold = ({ children }) => <b>{children}</b>;
const Themed = () => <i>{useContext(Theme)}</i>;`;

/** The body of `App({ items, user })`, and what it renders. */
const COMPONENTS = {
  "nested steps": ["return <p>{thread(items, above.map((n) => n * 2), above.join())}</p>;", "<p>2,4</p>"],
  "a const chain": ["const text = thread(items.join(), above + above); return <p>{text}</p>;", "<p>1,21,2</p>"],
  temporaries: ["return <p>{user && thread(user.name, above + above)}</p>;", "<p>AnnAnn</p>"],
  "a captured temporary": ["return <p>{thread(user.name, items.map((n) => above + n))}</p>;", "<p>Ann1Ann2</p>"],
  "a hook in a step": ["const n = thread(useState(3), above[0] + above.length); return <p>{n}</p>;", "<p>5</p>"],
  maybe: ["return <p>{thread.maybe(user, above.name, String(above), above.length)}</p>;", "<p>3</p>"],
  providers: [
    "return thread(<Theme value='dark'>{below}</Theme>, <Bold>{below}</Bold>, <Themed />);",
    "<b><i>dark</i></b>",
  ],
  guards: [
    "return thread(user ? below : null, (define.name = user.name), name && below, <p>{name}</p>);",
    "<p>Ann</p>",
  ],
  "a shadowed prop": ["define.items = items.map(String); return <p>{items.join('-')}</p>;", "<p>1-2</p>"],
  "a shadowed component": ["define.Themed = user ? Bold : Themed; return <Themed>x</Themed>;", "<b>x</b>"],
  "a shadowed handler": ["const f = () => 1; define.f = () => user.name; return <p>{f()}</p>;", "<p>Ann</p>"],
  "a value as a tag": ["return thread({ Tag: Bold }, <above.Tag>{user.name}</above.Tag>);", "<b>Ann</b>"],
  "a block with loops": [
    "const rows = []; thread(() => { for (const n of items) below; if (n > 1) below; rows.push(<li key={n}>{n}</li>); }); return <ul>{rows}</ul>;",
    "<ul><li>2</li></ul>",
  ],
  "a block with a return": [
    "const found = thread(() => { for (const n of items) below; if (n > 1) return n; }); return <p>{found}</p>;",
    "<p>2</p>",
  ],
  pipe: ["return <p>{pipe(items, (all) => all.length, String)}</p>;", "<p>2</p>"],
};

describe.each(["before", "after"])("%s React Compiler", (order) => {
  test.each(Object.entries(COMPONENTS))("%s", (_, [body, markup]) => {
    const events = [];
    const logger = { logEvent: (_file, { kind, fnName }) => events.push(`${kind} ${fnName}`) };
    const plugins = [plugin, [find("babel-plugin-react-compiler"), { logger, panicThreshold: "all_errors" }]];
    const { code } = transform(`${PRELUDE} export function App({ items, user }) { ${body} }`, "input.jsx", {
      plugins: order === "before" ? plugins : plugins.toReversed(),
      presets: [
        { plugins: [find("@babel/plugin-transform-modules-commonjs")] },
        [find("@babel/preset-react"), { runtime: "automatic" }],
      ],
    });
    expect(events).toContain("CompileSuccess App");
    expect(code.slice(code.indexOf("function App"))).toContain("_compilerRuntime.c");

    const exports = {};
    new Function("exports", "require", code)(exports, require);
    expect(renderToStaticMarkup(createElement(exports.App, { items: [1, 2], user: { name: "Ann" } }))).toBe(markup);
  });
});
