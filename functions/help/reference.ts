// The function reference as Markdown: docs/functions.md. The site makes a page of each section.
import { COMMON_ARGUMENTS, defaultMathematics } from "../../src/families/call/arguments";
import { COMBINERS } from "../../src/families/call/combiners";
import { WRAPPERS } from "../../src/families/call/read-wrapper";
import { LINK_SYNONYMS, SYNONYMS } from "../../src/families/call/names/synonyms";
import { describeFamilies } from "../../src/families/describe/catalogue";
import { LINK_NAMES } from "../../src/families/links/links";
import { FAMILIES } from "../../src/families/registry";
import { FORMULA_TOPICS } from "../../src/formula/calls/table";
import type { Described, FunctionDeclaration } from "../declaration";
import { FAMILY } from "../declarations/common";
import { FUNCTION_TABLE } from "../table";
import { exampleHolding } from "./examples";
import { anchorOf, signature } from "./links";

const code = (text: string): string => `\`${text}\``;
const codeBlock = (text: string): string => ["```text", text, "```"].join("\n");

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows]
    .map((row) => `| ${row.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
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
  const sheet = exampleHolding(declaration.example);
  return [
    `## ${declaration.name}`,
    declaration.summary,
    codeBlock(signature(declaration)),
    `**Result.** ${declaration.result}`,
    `**Example**${sheet ? `, on the sheet ${sheet.name}` : ""}:`,
    codeBlock(declaration.example),
    ...describe("Argument", declaration.arguments),
    // The families have one table, at the end.
    ...declaration.arguments.flatMap(({ name, choices }) =>
      choices === FAMILY.choices ? [] : describe(`Choice of ${name}`, choices),
    ),
    ...describe("Option", declaration.options),
  ];
}

function families(): string[] {
  const rows = describeFamilies().map(
    ({ name, summary, support, parameters, links, zero, fitted }, index) => {
      const described = parameters.map((parameter, j) => {
        const link = links[j] ? ` (${links[j]}${zero.includes(parameter) ? ", intercept only" : ""})` : "";
        return code(parameter) + link;
      });
      const others = Object.keys(defaultMathematics(FAMILIES[index]).vgam?.fitted ?? {});
      return [
        code(name),
        summary,
        support,
        described.join(", "),
        [fitted, ...others.map(code)].join(", "),
        (FAMILIES[index].arguments ?? []).map(code).join(", "),
      ];
    },
  );
  return [
    "## Families",
    table(
      [
        "Family",
        "Purpose",
        "Response",
        "Parameters and default links",
        "Fitted value, and other type.fitted",
        "Own arguments",
      ],
      rows,
    ),
    `Every family also takes a link and starting values for each parameter, and ${COMMON_ARGUMENTS.map(code).join(", ")}.`,
    "## Everyday names",
    'Case, spaces and hyphens do not matter, and a name may end in "regression". With these names, `link` is the link of the mean.',
    table(
      ["Write", "For"],
      SYNONYMS.map(({ names, call }) => [names.map(code).join(", "), code(call)]),
    ),
    "## Wrappers",
    table(
      ["Wrapper", "Purpose"],
      [
        ...WRAPPERS.map(({ name, summary, arguments: own }) => [
          code(`${name}(${["family", ...own].join(", ")})`),
          summary,
        ]),
        ...COMBINERS.map(({ name, summary, arguments: own }) => [
          code(`${name}(${own.join(", ")})`),
          summary,
        ]),
      ],
    ),
    "## Links",
    `${LINK_NAMES.map(code).join(", ")}. The ending "link" may be left off.`,
    ...Object.entries(LINK_SYNONYMS).map(
      ([link, names]) => `${code(link)} is also ${names.map(code).join(" or ")}.`,
    ),
  ];
}

function formulaFunctions(): string[] {
  return [
    "## Formula functions",
    "These go inside a model's [formula](data-and-formulas.md#calculations), in any case.",
    ...FORMULA_TOPICS.flatMap(({ title, functions }) => [
      `### ${title}`,
      table(
        ["Example", "Meaning", "Other names"],
        functions.map(({ example, summary, synonyms = [] }) => [
          code(example),
          summary,
          synonyms.map(code).join(", "),
        ]),
      ),
    ]),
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
    ...formulaFunctions(),
    ...families(),
  ];
  return `${blocks.join("\n\n")}\n`;
}
