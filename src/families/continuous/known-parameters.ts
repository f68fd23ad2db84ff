// VGAM's names for families with a parameter that is known.
import { held } from "../builders/held";
import { inPowers } from "../builders/powers";
import { rearranged } from "../builders/reparameterised";
import type { FamilyDefinition } from "../contract/definition";
import { mapStart } from "../contract/row";
import { POSITIVE } from "../contract/support";
import { gamma } from "./lifetimes/gamma";
import { invGaussianff } from "./lifetimes/inverse-gaussian";
import { cauchy } from "./real/cauchy";
import { logistic } from "./real/logistic";
import { studentt3 } from "./real/student";
import { normal } from "./real/uninormal";

export const studentt: FamilyDefinition = {
  name: "studentt",
  summary: "Standard Student's t: values with location 0 and scale 1, of which only df is estimated.",
  create(settings) {
    const standard = held(studentt3.create(settings), { location: 0, scale: 1 });
    return { ...standard, parameters: [{ ...standard.parameters[0], interceptOnly: false }] };
  },
};

export const studentt2: FamilyDefinition = {
  name: "studentt2",
  summary: "Student's t with known df: measurements with outliers. Without df it is the normal.",
  arguments: ["df"],
  vgam: { positional: ["df"] },
  create: (settings) =>
    (settings.bounds("df") ?? [Infinity]).join() === "Infinity"
      ? rearranged(normal("scale", 1), [{ from: "mean", name: "location" }, { from: "scale" }])
      : held(studentt3.create(settings), { df: settings.number("df") ?? NaN }),
};

function withKnownScale(parent: FamilyDefinition, title: string): FamilyDefinition {
  return {
    name: `${parent.name}1`,
    summary: `${title} with a known scale, which is 1 unless it is given.`,
    arguments: ["scale.arg"],
    create: (settings) => held(parent.create(settings), { scale: settings.number("scale.arg") ?? 1 }),
  };
}

export const cauchy1 = withKnownScale(cauchy, "Cauchy");
export const logistic1 = withKnownScale(logistic, "Logistic");

export const erlang: FamilyDefinition = {
  name: "erlang",
  summary: "Erlang: the time until a known number of events have happened.",
  arguments: ["shape.arg"],
  required: "shape.arg=3",
  create(settings) {
    const shape = settings.wholeNumber("shape.arg", 1, 1e9) ?? NaN;
    return inPowers(
      gamma,
      [{ name: "scale", domain: POSITIVE, link: "loglink" }],
      [[shape, 1], [shape]],
      (sample) => gamma.starts(sample).map(([mu]) => [mapStart(mu, (y) => y / shape)]),
    );
  },
};

/** A fit with r1 or r2 adds their rows, and is then one of uninormal with censoring. */
export const doubleCensNormal: FamilyDefinition = {
  name: "double.cens.normal",
  summary: "Normal: a sample whose r1 smallest and r2 largest values were not seen.",
  arguments: ["r1", "r2"],
  vgam: { positional: ["r1", "r2"] },
  create: () => rearranged(normal("sd", 1), [{ from: "mean", name: "mu" }, { from: "sd" }]),
};

export const waldff: FamilyDefinition = {
  name: "waldff",
  summary: "Standard Wald: the inverse Gaussian with a mean of 1.",
  create: (settings) => held(invGaussianff.create(settings), { mu: 1 }),
};
