// functions.json, which tells Excel the functions' names, arguments and help.
import { listed } from "../../src/errors";
import type { ArgumentDeclaration, FunctionDeclaration } from "../declaration";
import { helpPath } from "../help/links";
import { FUNCTION_TABLE } from "../table";

function enumId(declaration: FunctionDeclaration, argument: ArgumentDeclaration): string {
  return `${declaration.name}_${argument.name}`.replaceAll(".", "_");
}

/** An argument's help. For options it also lists their names, since no host can suggest them inside a text. */
export function argumentHelp(
  { options = [] }: FunctionDeclaration,
  { name, help }: ArgumentDeclaration,
): string {
  return name === "options"
    ? `${help} Names: ${listed(
        options.map((option) => option.name),
        400,
      )}.`
    : help;
}

/**
 * The description of the functions that Excel loads. `site` is the address that serves the add-in, without a final
 * slash.
 */
export function excelMetadata(site: string): object {
  return {
    // This flag admits error cells too. Adding allowErrorForDataTypeAny to it crashes Excel 2021.
    allowCustomDataForDataTypeAny: true,
    functions: FUNCTION_TABLE.map((declaration) => ({
      id: declaration.name,
      name: declaration.name,
      description: declaration.summary,
      helpUrl: `${site}/${helpPath(declaration.name)}`,
      // The addresses are for the check of blank cells.
      options: { cancelable: true, requiresParameterAddresses: true },
      parameters: declaration.arguments.map((argument) => ({
        name: argument.name,
        description: argumentHelp(declaration, argument),
        // A range of numbers would turn blanks into zeros.
        type: argument.shape === "text" ? "string" : "any",
        dimensionality: argument.shape === "range" ? "matrix" : "scalar",
        optional: argument.optional ?? false,
        ...(argument.choices && { customEnumId: enumId(declaration, argument) }),
      })),
      result: { type: "any", dimensionality: "matrix" },
    })),
    enums: FUNCTION_TABLE.flatMap((declaration) =>
      declaration.arguments.flatMap((argument) => {
        const values = argument.choices?.map(({ name, help }) => ({
          name,
          stringValue: name,
          tooltip: help,
        }));
        return values ? [{ id: enumId(declaration, argument), type: "string", values }] : [];
      }),
    ),
  };
}
