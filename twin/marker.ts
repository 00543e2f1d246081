// Every generated name is a name that the user knows plus a marker, so it can be put right in any text, even in a
// message about another file.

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
