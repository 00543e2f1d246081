import { thread, above } from "above-below";

export const size = thread("a", above.length, above./*2339*/trim());
