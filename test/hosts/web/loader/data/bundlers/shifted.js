import { thread, above } from "above-below";
import { line } from "./line.js";

export const shifted = thread(
  0,
  line(above),
  String(above),
);
