// `node --require above-below/typescript/svelte SERVER`, which is how VS Code's extension for Svelte lets us in.
import { attachToServer } from "./attach.js";

attachToServer();
