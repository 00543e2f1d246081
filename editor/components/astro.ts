// `node_modules/above-below/typescript/astro`, which VS Code's extension for Astro starts in place of its own server.
import { serveWith } from "./launch.js";

serveWith("astro-ls", process.argv.slice(2));
