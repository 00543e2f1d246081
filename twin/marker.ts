// Every generated name is one that the user knows plus a marker, as in `above$$ab1`. So the marker can be removed from
// any text, even from a message about another file.

const MARKER = /\$\$ab\d+/g;

export function generatedName(stem: string, number: number): string {
  return `${stem}$$ab${number}`;
}

export function isGenerated(text: string): boolean {
  return text.includes("$$ab") && withoutMarkers(text) !== text;
}

export function withoutMarkers(text: string): string {
  return text.replace(MARKER, "");
}

/** For a declaration file, where variables of one name must stay apart: `x_1`. */
export function withPlainMarkers(text: string): string {
  let joint = "_";
  while (new RegExp(`${joint}\\d`).test(text)) joint += "_";
  return text.replace(MARKER, (marker) => joint + marker.slice("$$ab".length));
}
