// The strip above the panes, for what has to be said about links and conversions.
import type { Program } from "../model.js";
import { encodeLink, LinkError } from "../share-link.js";
import { byId, element, prose } from "./dom.js";

export function showNotice(kind: "success" | "failure", text: string, ...controls: HTMLElement[]): void {
  const notice = byId("notice");
  const cause = document.activeElement;
  Object.assign(notice, { hidden: false, className: `notice ${kind}` });
  byId("notice-text").replaceChildren(...prose(text));
  byId("notice-controls").replaceChildren(...controls);
  byId("dismiss").onclick = () => {
    hideNotice();
    (cause instanceof HTMLButtonElement && cause.isConnected ? cause : byId("share")).focus();
  };
  revealNotice();
}

export function revealNotice(): void {
  byId("notice").scrollIntoView({ block: "nearest" });
}

export function hideNotice(): void {
  byId("notice").hidden = true;
}

export async function share(program: Program): Promise<void> {
  let link: string;
  try {
    link = new URL(`#${await encodeLink(program)}`, location.href).href;
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    return showNotice("failure", error.message);
  }
  const field = Object.assign(element("input", ""), { id: "link", readOnly: true, value: link });
  field.ariaLabel = "Link to this program";
  try {
    await navigator.clipboard.writeText(link);
    showNotice("success", "Link copied. It holds the whole program.", field);
  } catch {
    // There is no clipboard without HTTPS, or without the visitor's leave.
    showNotice("success", "Copy this link. It holds the whole program.", field);
    field.focus();
    field.select();
  }
}
