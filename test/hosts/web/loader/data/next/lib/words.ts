import { define } from "above-below";

define.words = <string>"a b";
define.words = words.split(" ");
export { words };
