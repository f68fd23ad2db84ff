// VGAM's arguments for its own arithmetic. Those that change its answer are honoured or refused, and the rest dropped.
import { refuse } from "../../errors";
import { Settings } from "../../formula/options/named-arguments";
import { type Argument, type Expression, format, isKeyword } from "../../formula/syntax/expression";
import { nameKey } from "../../names";

/** These tune starting values, safeguards, and approximations that VGAM makes and we do not. */
const IDLE = [
  ...["nsimEIM", "cutoff.prob", "eps.trig", "max.support", "max.chunk.MB", "mds.min", "moreSummation"],
  ...["tol", "tol1", "tol12", "tolerance", "tolshape0", "smallno", "oim.mean", "earg.link"],
  ...["probs.x", "sd.inflation.factor", "p.small", "nowarning", "no.warning"],
  ...["digt", "digw", "idf.mu", "idf.sigma", "tol0", "rpar", "divisor", "firstDeriv"],
  ...["qmu", "mux.init", "gpstr.mix", "gpstr.mlm", "nbd.max.support", "byrow.aid", "biglambda"],
].map(nameKey);

const OBSERVED_INFORMATION: Argument = { name: "oim", value: { kind: "name", name: "TRUE", quoted: false } };

/** VGAM's default share of the expected information in rayleigh's working weights. */
const DEFAULT_NRFS = 1 / 3 + 0.01;

/** These may be shortened, where the short form begins no other argument. */
export const SHORTENED_TUNINGS = ["expected", "deviance.arg"];

/** What a tuning argument stands for in this family, which is mostly nothing. Undefined for any other argument. */
export function readTuning(family: string, name: string, value: Expression): Argument[] | undefined {
  const key = nameKey(name);
  const given = new Settings([{ name: key, value }], [key], "argument");
  const isOff = isKeyword(value, "NULL") || /^(false|f|0|no)$/i.test(format(value));
  switch (key) {
    case "bias.red":
      // Only the zero-inflated geometric has it, for a starting value. Elsewhere it can only mean bias reduction.
      if (isOff || ["zigeometric", "zigeometricff"].includes(family)) return [];
      return refuse(
        `${family} has no argument bias.red. For bias-reduced estimates, write binomialff(bred=TRUE) or poissonff(bred=TRUE).`,
      );
    case "more.robust":
      if (isOff || family === "binom2.or") return [];
      return refuse(
        `${family} has no argument more.robust. For robust standard errors, use the option vcov=sandwich.`,
      );
    case "deviance":
    case "deviance.arg":
      if (isOff || family !== "gamma2") return [];
      return refuse(`gamma2 gives no deviance here. Remove ${key}, and compare models by logLik or AIC.`);
    case "expected":
      if (!["exponential", "geometric", "truncgeometric"].includes(family)) return undefined;
      return given.flag(key) === false ? [OBSERVED_INFORMATION] : [];
    case "nrfs":
      if (family !== "rayleigh" || [1, DEFAULT_NRFS].includes(given.number(key) ?? 1)) return [];
      return refuse(
        `nrfs is ${format(value)}, which would mix two kinds of standard error. Remove it for the expected information, or use the option vcov=observed.`,
      );
    default:
      return IDLE.includes(key) ? [] : undefined;
  }
}
