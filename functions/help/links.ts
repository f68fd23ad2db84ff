import type { FunctionDeclaration } from "../declaration";

/** The anchor that Markdown gives a heading. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replaceAll(" ", "-")
    .replace(/[^a-z0-9-]/g, "");
}

/** The lasting address of a function's help, relative to the site. It forwards to the function's page. */
export function helpPath(name: string): string {
  return `reference.html#${anchorOf(name)}`;
}

/** A function's name with its arguments, such as MODEL.VCOV(model, [which]). */
export function signature({ name, arguments: declared }: FunctionDeclaration): string {
  return `${name}(${declared.map((argument) => (argument.optional ? `[${argument.name}]` : argument.name)).join(", ")})`;
}
