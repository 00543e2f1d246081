// Acorn and Node know only plain scripts, so a program spells other syntax in plain JavaScript:
//   element(A.b, { c: d }, e)    <A.b c={d}>{e}</A.b>
//   publish({ default: a });     export default a;
//   publish({ a });              export { a };
//   /*export*/ const a = b;      export const a = b;
//   a/*!*/, (a/* as any*/)       a!, (a as any)
// The compiler gets the right column, and its output is taken back to the left one.
const { children, parse } = require("../syntax");

const JSX = [require("@babel/plugin-transform-react-jsx"), { pragma: "element", useSpread: true }];
const TYPESCRIPT = [require("@babel/plugin-transform-typescript"), { onlyRemoveTypeImports: true, isTSX: true }];
const USING = require("@babel/plugin-transform-explicit-resource-management");

const isNamed = (property) => property.kind === "init" && !property.computed && !property.method;

function asElement({ callee, arguments: [tag, props, ...items] = [] }, write) {
  if (callee?.name !== "element" || props?.type !== "ObjectExpression" || !props.properties.some(isNamed)) return;
  if (!/^([A-Z]\w*|\w+(\.\w+)+)$/.test(write(tag)) || items.some(({ type }) => type === "SpreadElement")) return;
  const attributes = props.properties.map((it) =>
    isNamed(it) ? `${it.key.name}={(${write(it.value)})}` : `{${write(it)}}`,
  );
  return `(<${write(tag)} ${attributes.join(" ")}>${items.map((it) => `{(${write(it)})}`).join("")}</${write(tag)}>)`;
}

function asExport({ expression: call }, write) {
  if (call?.callee?.name !== "publish" || call.arguments.length !== 1) return undefined;
  const [property, other] = call.arguments[0].properties ?? [];
  if (!property || other) return undefined;
  return property.shorthand ? `export { ${property.key.name} };` : `export default (${write(property.value)});`;
}

/** The text that the compiler is given, after the header. */
function toSource({ text, sourceType }, typed) {
  function write(node, isTop) {
    const special =
      asElement(node, write) ?? (isTop === true && sourceType === "module" ? asExport(node, write) : undefined);
    if (special) return special;
    let [result, from] = ["", node.start];
    for (const child of children(node)) {
      result += text.slice(from, child.start) + write(child, node.type === "Program");
      from = child.end;
    }
    return result + text.slice(from, node.end);
  }
  const source = /element|publish/.test(text) ? write(parse(text, sourceType)) : text;
  const exporting = source.replaceAll("/*export*/", "export");
  return typed ? exporting.replace(/\/\*(!| as any)\*\//g, "$1") : exporting;
}

const unexport = ({ types: t }) => {
  const publish = (key, value) =>
    t.expressionStatement(
      t.callExpression(t.identifier("publish"), [t.objectExpression([t.objectProperty(key, value)])]),
    );
  const plain = (node) => {
    if (node.type === "ExportDefaultDeclaration") return publish(t.identifier("default"), node.declaration);
    if (node.type !== "ExportNamedDeclaration") return node;
    return node.declaration ?? node.specifiers.map(({ exported, local }) => publish(exported, local));
  };
  return { pre: ({ ast: { program } }) => void (program.body = program.body.flatMap(plain)) };
};

/** The Babel plugins that make code runnable here. Most programs need none. */
const lowering = (source, typed) =>
  [
    typed && TYPESCRIPT,
    source.includes("</") && JSX,
    /\busing\s/.test(source) && USING,
    /\bexport\b/.test(source) && unexport,
  ].filter(Boolean);

module.exports = { toSource, lowering };
