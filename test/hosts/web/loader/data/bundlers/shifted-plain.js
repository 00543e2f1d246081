import { line } from "./line.js";
export const plain = line();
