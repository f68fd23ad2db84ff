import { quote, refuse } from "../../src/errors";
import { describeFamilies } from "../../src/families/describe/catalogue";
import { fixDistribution, type FixedDistribution } from "../../src/families/describe/at-parameters";
import { LIMITS } from "../../src/limits";
import { seededUniforms } from "../../src/numerics/random";
import { cellText, errorCell, type Estimate, isError, readCell } from "../../src/table/cell";
import { parseNumber, settleMark } from "../../src/table/reading/text-numbers";
import type { Arguments } from "../arguments";
import { readNamedValues } from "../options";
import type { RawResult } from "../sanitise";

export function vglmFamilies(given: Arguments): RawResult {
  return [
    ["Family", "Support", "Parameters", "Links", "zero", "Fitted value", "Description"],
    ...describeFamilies(given.optionalText("name")).map(
      ({ name, support, parameters, links, zero, fitted, summary }) => [
        name,
        support,
        parameters.join(", "),
        links.join(", "),
        zero.join(", "),
        fitted,
        summary,
      ],
    ),
  ];
}

function readDistribution(given: Arguments): FixedDistribution {
  return fixDistribution(given.text("family"), readNamedValues(given.range("parameters"), "parameter"));
}

const finite = (value: number, reason: string): Estimate =>
  Number.isFinite(value) ? value : errorCell("#NUM!", reason);

/** A blank stays blank, and a cell that is no number gives an error in its own place. */
function eachCell(given: Arguments, compute: (x: number) => Estimate): RawResult {
  return (given.optionalRange("x") ?? given.range("x")).map((row) =>
    row.map(readCell).map((cell) => {
      if (cell === null || isError(cell)) {
        return cell && errorCell(cell.code, "x is an error here. Correct the cell that it comes from.");
      }
      if (typeof cell === "number") return compute(cell);
      const text = cellText(cell);
      const mark = settleMark([text]);
      const x = mark === null && text.includes(",") ? NaN : parseNumber(text, mark ?? ".");
      return Number.isNaN(x) ? errorCell("#VALUE!", `x is ${quote(text)} here. Enter a number.`) : compute(x);
    }),
  );
}

export function distPdf(given: Arguments): RawResult {
  const { density } = readDistribution(given);
  return eachCell(given, (x) => finite(density(x), `The density at ${x} is infinite, or too large to hold.`));
}

export function distCdf(given: Arguments): RawResult {
  const { cdf } = readDistribution(given);
  return eachCell(given, (x) =>
    finite(cdf(x), "The parameters are too extreme to compute this probability."),
  );
}

const TOO_LARGE = "The quantile is infinite, or too large to hold.";

export function distInv(given: Arguments): RawResult {
  const { quantile } = readDistribution(given);
  return eachCell(given, (x) =>
    finite(quantile(x), x >= 0 && x <= 1 ? TOO_LARGE : `x is ${x} here. Give a probability from 0 to 1.`),
  );
}

export function distRand(given: Arguments): RawResult {
  const count = given.number("n");
  if (count === undefined || !Number.isInteger(count) || count < 1 || count > LIMITS.rows) {
    refuse(`n must be a whole number from 1 to ${LIMITS.rows}, not ${count ?? "blank"}.`);
  }
  const { quantile } = readDistribution(given);
  const uniform = seededUniforms(given.number("seed"));
  return Array.from({ length: count }, () => [finite(quantile(uniform()), TOO_LARGE)]);
}
