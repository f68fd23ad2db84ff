import { range } from "../../src/numerics/vectors";
import type { ArgumentDeclaration } from "../declaration";
import { modelPage, MOST_SECTIONS } from "../worksheet/page";
import { declare, MODEL } from "./common";

export const PAGE = "MODEL.PAGE";

export const PAGE_FUNCTION = declare({
  name: PAGE,
  summary:
    "Stacks a model's warnings and results into one page to send on, whose parts never collide as they grow.",
  result:
    "The warnings and any failed checks, then each title above its result: labels in two columns, and figures after them. A p-value below 0.001 is the text < 0.001.",
  arguments: [
    MODEL,
    ...range(MOST_SECTIONS).flatMap((k): ArgumentDeclaration[] => [
      { name: `title${k + 1}`, shape: "text", optional: true, help: "The heading of the next result." },
      {
        name: `result${k + 1}`,
        shape: "range",
        optional: true,
        help: "A result with its header row, such as L1#.",
      },
    ]),
  ],
  example: '=MODEL.PAGE(E1#, "Coefficients", MODEL.COEF(E1#))',
  run: modelPage,
});
