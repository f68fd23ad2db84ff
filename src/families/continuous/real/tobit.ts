// A normal variable that is recorded as Lower when it falls below that, and as Upper when it rises above that.
import { erfcx } from "../../../numerics/special/erfcx";
import { standardNormalCdf, standardNormalDensity } from "../../../numerics/special/probability";
import { clamp } from "../../../numerics/vectors";
import { readBounds } from "../../call/known-bounds";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import type { Quantity } from "../../contract/row";
import { censoredParameters } from "../../wrappers/censored";
import { normal } from "./uninormal";

const latent = normal("sd", 1);
const [location, scale] = censoredParameters(latent);

/** The inverse Mills ratio, φ(z) / Φ(z). */
const mills = (z: number): number => Math.sqrt(2 / Math.PI) / erfcx(-z * Math.SQRT1_2);
const logCdf = (z: number): number =>
  z > 0 ? Math.log1p(-standardNormalCdf(-z)) : Math.log(erfcx(-z * Math.SQRT1_2) / 2) - (z * z) / 2;
/** The expected shortfall of a standard normal Z below z, E max(z - Z, 0). */
const shortfall = (z: number): number =>
  z > -Infinity ? standardNormalDensity(z) + z * standardNormalCdf(z) : 0;

function censoredNormal(lower: number, upper: number): Distribution {
  /** A value at a limit has probability Φ(z), where z = side · (y - mu) / sd. */
  const sideOf = (y: number): number => (y === lower ? 1 : y === upper ? -1 : 0);
  const atoms = [lower, upper].filter(Number.isFinite);
  const mean: Quantity = ([mu, sd]) => {
    const [below, above] = [(lower - mu) / sd, (mu - upper) / sd];
    if (below > 0) return lower + sd * (shortfall(-below) - shortfall(above));
    if (above > 0) return upper - sd * (shortfall(-above) - shortfall(below));
    return mu + sd * (shortfall(below) - shortfall(above));
  };
  return {
    parameters: [{ ...location, name: "mu" }, scale],
    support: {
      kind: "mixed",
      range: [lower, upper],
      discrete: false,
      atoms,
      rest: [lower, upper],
      description: `numbers${lower > -Infinity ? ` from ${lower}` : ""}${upper < Infinity ? ` up to ${upper}` : lower > -Infinity ? " up" : ""}`,
    },
    starts: latent.starts,
    boundary: { levelRidge: "observed" },
    logDensity: ([y], parameters, context) =>
      sideOf(y) === 0
        ? latent.logDensity([y], parameters, context)
        : logCdf((sideOf(y) * (y - parameters[0])) / parameters[1]),
    score(out, [y], parameters, context) {
      const [side, [mu, sd]] = [sideOf(y), parameters];
      if (side === 0) return latent.score(out, [y], parameters, context);
      const z = (side * (y - mu)) / sd;
      out[0] = (-side * mills(z)) / sd;
      out[1] = side * z * out[0];
    },
    curvature(out, [y], parameters, context) {
      const [side, [mu, sd]] = [sideOf(y), parameters];
      if (side === 0) return latent.curvature(out, [y], parameters, context);
      const z = (side * (y - mu)) / sd;
      const ratio = mills(z);
      const millsSlope = ratio * (z + ratio);
      out[0] = millsSlope / sd ** 2;
      out[1] = (side * (z * millsSlope - ratio)) / sd ** 2;
      out[2] = (z * (z * millsSlope - 2 * ratio)) / sd ** 2;
    },
    information(out, [mu, sd]) {
      // The information is the normal's on the rows between the limits, plus a term for each limit.
      const [below, above] = [(lower - mu) / sd, (mu - upper) / sd];
      const between = standardNormalCdf(-Math.max(below, above)) - standardNormalCdf(Math.min(below, above));
      out.set([between, 0, 2 * between]);
      for (const y of atoms) {
        const z = (sideOf(y) * (y - mu)) / sd;
        const [density, sum] = [standardNormalDensity(z), z + mills(z)];
        out[0] += density * sum;
        out[1] += sideOf(y) * density * (1 + z * sum);
        out[2] += z * density * (1 + z * sum);
      }
      for (let entry = 0; entry < 3; entry++) out[entry] /= sd * sd;
    },
    mean,
    cdf: (y, parameters, context) => (y < lower ? 0 : y >= upper ? 1 : latent.cdf(y, parameters, context)),
    survival: (y, parameters, context) =>
      y < lower ? 1 : y >= upper ? 0 : latent.survival(y, parameters, context),
    quantile: (probability, parameters, context) =>
      clamp(latent.quantile(probability, parameters, context), lower, upper),
    vgam: {
      fitted: { uncensored: ([mu]) => mu, censored: ([mu]) => clamp(mu, lower, upper), "mean.obs": mean },
      fittedByDefault: "uncensored",
    },
  };
}

export const tobit: FamilyDefinition = {
  name: "tobit",
  summary: "Tobit: measurements that pile up at a known floor or ceiling, such as spending at 0.",
  arguments: ["Lower", "Upper"],
  vgam: { positional: ["Lower", "Upper"] },
  create: (settings) => censoredNormal(...readBounds(settings, ["Lower", "Upper"], [0, Infinity])),
};
