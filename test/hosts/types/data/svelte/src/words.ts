import { thread, above } from "above-below";

export const words = thread("a bc", above.split(" "));
