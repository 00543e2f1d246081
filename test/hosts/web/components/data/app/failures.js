// Builds each file that is named, and prints what the errors were.
import { build } from "vite";

const failures = {};
for (const input of process.argv.slice(2)) {
  await build({ logLevel: "silent", build: { write: false, rolldownOptions: { input } } }).catch(({ errors }) => {
    failures[input] = errors.map(({ plugin, message, loc }) => ({ plugin, message, loc }))[0];
  });
}
console.log(JSON.stringify(failures));
