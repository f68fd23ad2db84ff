// A link whose linear predictor is the logarithm of a quantile, so that coefficients are effects on that quantile.
import { quote, refuse } from "../../errors";
import { Settings } from "../../formula/options/named-arguments";
import type { Argument, Expression } from "../../formula/syntax/expression";
import { parseExpression } from "../../formula/syntax/parser";
import { nameKey } from "../../names";
import type { Distribution, QuantileLink } from "../contract/distribution";
import type { NamedLink } from "./read-link";

/** The quantile link that the link's argument, or else type.fitted, asks for. It is undefined if neither does. */
export function readQuantileLink(
  family: string,
  distribution: Distribution,
  given: Expression | undefined,
  settings: Settings,
): NamedLink | undefined {
  const call = given?.kind === "text" ? parseExpression(given.value, "link") : given;
  const name = call?.kind === "call" || call?.kind === "name" ? call.name : "";
  const named = nameKey(name).endsWith("qlink");
  const type = nameKey(settings.words("type.fitted")?.at(0) ?? "");
  if (!named && !(type.length > 1 && "qlink".startsWith(type))) return undefined;
  const form = distribution.vgam?.quantileLink;
  if (!form) refuse(`${family} has no quantile link. To predict its quantiles, use the type quantiles.`);
  if (given && ![form.name, "Qlink"].map(nameKey).includes(nameKey(name))) {
    refuse(
      `The quantile link of ${family} is ${form.name}, not ${quote(name)}. Write ${form.name}(p=0.9), say.`,
    );
  }
  return quantileLink(
    distribution,
    form,
    readShare(form, call?.kind === "call" ? call.arguments : [], settings),
  );
}

function readShare(
  { name, origin, inLogs }: QuantileLink,
  given: readonly Argument[],
  settings: Settings,
): number {
  const own = new Settings(given, inLogs ? ["p", "y0"] : ["p"], `${name} argument`, 2);
  const y0 = own.number("y0");
  if (y0 !== undefined && Math.log(y0) !== origin) {
    refuse(`${name} has y0 = ${y0}, unlike its family. Leave it out of the link.`);
  }
  if (origin < 0 && !inLogs) {
    refuse(
      `${name} takes the logarithm of a quantile, so location cannot be ${origin}. Use the default link.`,
    );
  }
  const shares = own.numbers("p") ??
    settings.numbers("percentiles")?.map((percentile) => percentile / 100) ?? [0.5];
  if (shares.length !== 1 || !(shares[0] > 0 && shares[0] < 1)) {
    refuse(
      `${name} needs one quantile, as in ${name}(p=0.9) or percentiles=90. For others, fit again or use the type quantiles.`,
    );
  }
  return shares[0];
}

/** θ = (height / c)^(1 / power), where the height above the origin is that of exp(η), or with `inLogs` of η itself. */
function quantileLink(
  { quantile }: Distribution,
  { name, power, origin, inLogs }: QuantileLink,
  share: number,
): NamedLink {
  const atOne = quantile(share, [1], { complements: [0], trials: 1 });
  const c = (inLogs ? Math.log(atOne) : atOne) - origin;
  return {
    name,
    share,
    text: `${name}(p = ${share})`,
    label: (parameter) => `${name}(${parameter}, p = ${share})`,
    image: [0, Infinity],
    floor: inLogs ? origin : origin > 0 ? Math.log(origin) : undefined,
    apply: (value) => (inLogs ? origin + c * value ** power : Math.log(origin + c * value ** power)),
    invert(eta, out) {
      const height = (inLogs ? eta : Math.exp(eta)) - origin;
      const rate = (inLogs ? 1 : Math.exp(eta)) / height;
      out.value = height >= 0 ? (height / c) ** (1 / power) : NaN;
      out.complement = 1 - out.value;
      out.slope = (out.value * rate) / power;
      out.secondDerivative = out.slope * (rate * (1 / power - 1) + (inLogs ? 0 : 1));
    },
  };
}
