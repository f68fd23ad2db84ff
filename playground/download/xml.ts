// The little of XML that an xlsx file needs.

export const SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

type Attributes = Record<string, string | number | undefined>;

/** `content` is XML already. An attribute that is undefined is left out. */
export function tag(name: string, attributes: Attributes = {}, ...content: (string | string[])[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escaped(String(value))}"`,
  );
  return `<${name}${written.join("")}>${content.flat().join("")}</${name}>`;
}

/** XML cannot hold most control characters, so xlsx writes them as _x0007_, and protects text that looks like that. */
export function escaped(text: string): string {
  return text
    .replace(/_(?=x[\da-f]{4}_)|(?![\t\n])\p{Cc}|\p{Cs}|[\ufffe\uffff]/giu, (character) => {
      return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
    })
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The part that leads to other parts. The first is known as rId1, and so on. */
export function relationships(targets: [type: string, target: string][]): string {
  return tag(
    "Relationships",
    { xmlns: "http://schemas.openxmlformats.org/package/2006/relationships" },
    targets.map(([type, Target], k) =>
      tag("Relationship", { Id: `rId${k + 1}`, Type: `${RELATIONSHIPS}/${type}`, Target }),
    ),
  );
}
