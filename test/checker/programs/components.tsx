import { thread, above, above as Above, below, define } from "above-below";
import { flag } from "./exact.js";

const Label = (props: { text: string; children?: string }) => <b>{props.text}</b>;
export const old = <Label text="a" />;
define.Label = (props: { size: number; children?: string }) => <i>{props.size}</i>;
export const right = <Label size={1}>a</Label>;
export const wrong = <Label size="a">a</Label>; //~ 2322 size

export const list = thread(<ul>{["a"].map((word) => below)}</ul>, word.length, <li tabIndex={above}>{word}</li>);
export const inside = <p title={thread("a", above.length)}>{flag && thread(1, above.nope)}</p>; //~ 2322 title ~ 2339 nope
export const member = thread({ Label }, <above.Label size="a">a</above.Label>); //~ 2322 size
export const tag = thread(Label, <Above size="a">a</Above>); //~ 2322 size

export class Page {
  Title?: () => null;
  render() {
    return thread(<this.Title />, this.Title ? above : null); //~ 2604 this.Title ~ 2786 this.Title
  }
}
