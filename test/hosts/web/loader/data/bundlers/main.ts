import { thread, above } from "above-below";
import { line } from "./line.js";
import { shifted } from "./shifted.js";
import { plain } from "./shifted-plain.js";

console.log(thread(20 as number, above + 1, above * 2), shifted, plain, thread(
  0,
  line(above),
  String(above),
));
