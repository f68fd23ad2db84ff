// Several response columns as the one observation of a joint family.
import { counted, listed, quote, refuse } from "../../errors";
import type { Responses } from "../../formula/rows/responses";
import { LIMITS } from "../../limits";
import { sum, zeroColumns } from "../../numerics/vectors";
import { areNoAndYes } from "../../table/column";
import type { Family } from "../call/family";
import type { Sample } from "../contract/row";
import { hasTrials, type Joint } from "../contract/support";

export function checkJointColumns(
  { responses }: Responses,
  { name, distribution }: Family,
  joint: Joint,
): void {
  const needs = `${name} needs ${distribution.support.description}`;
  if (!joint.accepts(responses.length)) {
    refuse(`The response has ${counted(responses.length, "column")}, but ${needs}. List them in cbind().`);
  }
  if (responses.length > LIMITS.outcomes) {
    refuse(
      `The response has ${responses.length} columns, over the limit of ${LIMITS.outcomes} for ${name}. Group them.`,
    );
  }
  const text = responses.find(({ levels }) => levels.length > 0 && !(joint.discrete && areNoAndYes(levels)));
  if (text) {
    refuse(
      `The response ${quote(text.name)} holds text such as ${quote(text.levels[0])}, but ${needs}. For an outcome, write I(y == 'yes').`,
    );
  }
}

export function readJointSample(frame: Responses, { name }: Family, joint: Joint): Sample {
  const { responses, rowCount } = frame;
  const { description } = joint;
  if (frame.weights.length > 1) {
    refuse(`weights has ${frame.weights.length} columns, but ${name} has one joint response. Give one.`);
  }
  const names = responses.map((response) => response.name);
  const columns = zeroColumns(joint.labels.length, rowCount);
  const trials = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    const values = responses.map((response) => response.values[row]);
    const observation =
      joint.observe(values, frame.weights[0]?.[row] ?? 1) ??
      refuse(
        `The responses ${listed(names, 30)} are ${listed(
          values.map((value) => Number(value.toPrecision(6))),
          30,
        )} in ${frame.rowLabel(row)}, but ${name} needs ${description}. Correct them.`,
      );
    observation.forEach((value, k) => (columns[k][row] = value));
    trials[row] = hasTrials(joint) ? sum(observation) : 1;
  }
  const [given] = joint.outOfWeights ? [] : frame.weights;
  const weights = trials.map((count, row) => (count > 0 ? (given?.[row] ?? 1) : 0));
  return { name: listed(names), columns, weights, trials };
}
