import { thread, above, tap } from "above-below";
console.log(thread(1, tap(console.log), above + 1));
