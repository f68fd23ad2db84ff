// The function reference as Markdown: docs/functions.md, and the page that the help links open.
import { argumentsOf, defaultDistribution } from "../../src/families/family";
import { LINK_NAMES } from "../../src/families/links";
import { FAMILIES } from "../../src/families/registry";
import type { Described, FunctionDeclaration } from "../declaration";
import { FUNCTION_TABLE } from "../table";
import { anchorOf, signature } from "./links";

const code = (text: string): string => `\`${text}\``;

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function describe(heading: string, items: readonly Described[] = []): string[] {
  return items.length > 0
    ? [
        table(
          [heading, "Meaning"],
          items.map(({ name, help }) => [code(name), help]),
        ),
      ]
    : [];
}

function section(declaration: FunctionDeclaration): string[] {
  return [
    `## ${declaration.name}`,
    code(signature(declaration)),
    declaration.summary,
    `**Result.** ${declaration.result}`,
    `**Example.** ${code(declaration.example)}`,
    ...describe("Argument", declaration.arguments),
    ...declaration.arguments.flatMap(({ name, choices }) => describe(`Choice of ${name}`, choices)),
    ...describe("Option", declaration.options),
  ];
}

function families(): string[] {
  const rows = FAMILIES.map((definition) => {
    const { parameters, support } = defaultDistribution(definition);
    const described = parameters.map(
      ({ name, link, interceptOnly }) => `${name} (${link}${interceptOnly ? ", intercept only" : ""})`,
    );
    return [
      code(definition.name),
      support.description,
      described.join(", "),
      argumentsOf(definition).map(code).join(", "),
    ];
  });
  return [
    "## Families",
    table(["Family", "Response", "Parameters and default links", "Arguments"], rows),
    `Links: ${LINK_NAMES.map(code).join(", ")}.`,
  ];
}

export function referenceMarkdown(): string {
  const contents = FUNCTION_TABLE.map(({ name, summary }) => [`[${name}](#${anchorOf(name)})`, summary]);
  const blocks = [
    "<!-- Made from functions/table.ts by `npm run docs`. -->",
    "# Spillfit function reference",
    "Names of options and choices ignore case, and may be shortened while they stay unique. The examples refer to the worked examples in the playground and the task pane.",
    table(["Function", "Purpose"], contents),
    ...FUNCTION_TABLE.flatMap(section),
    ...families(),
  ];
  return `${blocks.join("\n\n")}\n`;
}
