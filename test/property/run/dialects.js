// Acorn and Node know only plain scripts, so a program spells other syntax in plain JavaScript:
//   element(A.b, { c: d }, e)    <A.b c={d}>{e}</A.b>
//   publish({ default: a });     export default a;
//   publish({ a });              export { a };
//   /*export*/ const a = b;      export const a = b;
//   a/*!*/, (a/* as any*/)       a!, (a as any)
//   { const $e = {}; $e[$e.A = a] = "A"; log($e.A); }    { enum $e { A = a } log($e.A); }
// TypeScript also gets the types of types.js, which mean nothing at run time.
// The compiler gets the right column, and its output is taken back to the left one.
const { children, parse } = require("../syntax");
const { typeWriter } = require("./types");

const JSX = [require("@babel/plugin-transform-react-jsx"), { pragma: "element", useSpread: true }];
const TYPESCRIPT = [require("@babel/plugin-transform-typescript"), { onlyRemoveTypeImports: true, isTSX: true }];
const USING = require("@babel/plugin-transform-explicit-resource-management");

const isNamed = (property) => property.kind === "init" && !property.computed && !property.method;

function asElement({ callee, arguments: [tag, props, ...items] = [] }, write) {
  if (callee?.name !== "element" || props?.type !== "ObjectExpression" || !props.properties.some(isNamed)) return;
  const isText = (node) => typeof node.value === "string" && /^[a-z]+$/.test(node.value);
  const name = isText(tag) ? tag.value : write(tag, "plain");
  if (!isText(tag) && !/^([A-Z]\w*|\w+(\.\w+)+)$/.test(name)) return;
  if (items.some(({ type }) => type === "SpreadElement")) return;
  const inBraces = (node) => (node.type === "SequenceExpression" ? `{(${write(node)})}` : `{${write(node)}}`);
  const attributes = props.properties.map((it) =>
    isNamed(it) ? `${it.key.name}=${isText(it.value) ? it.value.raw : inBraces(it.value)}` : `{${write(it)}}`,
  );
  const inside = items.map((it, index) =>
    index === 0 && isText(it) ? it.value : (asElement(it, write) ?? inBraces(it)),
  );
  return `<${name} ${attributes.join(" ")}>${inside.join("")}</${name}>`;
}

/** Babel puts an enum in a function, so its member must not depend on the function around it. */
function asEnum({ type, body }, text, write) {
  if (type !== "BlockStatement" || body.length !== 3) return undefined;
  const [first, second, third] = body.map(({ start, end }) => text.slice(start, end));
  if (first !== "const $e = {};" || !/^\$e\[\$e\.A = [^]*\] = "A";$/.test(second) || third !== "log($e.A);") return;
  const value = body[1].expression.left.property?.right;
  if (!value || /below|this|arguments|await|yield|super|new\.target|eval|["`]/.test(second.slice(0, -4))) return;
  return `{ enum $e { A = (${write(value)}) } ${third} }`;
}

function asExport({ expression: call }, write) {
  if (call?.callee?.name !== "publish" || call.arguments.length !== 1) return undefined;
  const [property, other] = call.arguments[0].properties ?? [];
  if (!property || other) return undefined;
  return property.shorthand ? `export { ${property.key.name} };` : `export default (${write(property.value)});`;
}

/** The text that the compiler is given, after the header. */
function toSource({ text, sourceType }, typed) {
  const withTypes = typed && typeWriter(text);
  function write(node, parent) {
    const element = asElement(node, write);
    if (element) return parent?.arguments?.includes(node) ? element : `(${element})`;
    const isTop = parent?.type === "Program" && sourceType === "module";
    const special = (isTop && asExport(node, write)) || (typed && asEnum(node, text, write));
    if (special) return special;
    let [result, from] = ["", node.start];
    for (const child of children(node)) {
      result += text.slice(from, child.start) + write(child, parent === "plain" ? parent : node);
      from = child.end;
    }
    result += text.slice(from, node.end);
    return withTypes && parent?.type ? withTypes(result, node, parent) : result;
  }
  const source = typed || /element|publish/.test(text) ? write(parse(text, sourceType)) : text;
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
