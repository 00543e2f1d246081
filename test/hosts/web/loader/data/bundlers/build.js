// node build.js BUNDLER ENTRY: builds with the manual's rule, and prints the errors and warnings.
import { createRequire } from "node:module";
import config from "./webpack.config.cjs";

const [name, entry] = process.argv.slice(2);
const bundler = (await import(name)).default;
const swc = { loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" } } } };
const rules = [
  ...config.module.rules,
  { test: /\.ts$/, use: name === "webpack" ? "./strip-types.cjs" : swc },
  // Of two rules, the later one's loader runs first.
  { test: /shifted/, enforce: "pre", loader: createRequire(import.meta.url).resolve("./shift.cjs") },
];
const options = { mode: "development", devtool: "source-map", target: "node", entry, module: { rules } };
bundler({ ...options, output: { filename: "out.cjs" } }, (error, stats) => {
  if (error) throw error;
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true, colors: false });
  console.log(JSON.stringify({ errors: errors.map((it) => it.message), warnings: warnings.map((it) => it.message) }));
});
