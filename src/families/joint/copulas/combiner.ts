// The call copula(kind, margin1, margin2).
import { refuse } from "../../../errors";
import type { Combiner } from "../../contract/definition";
import { SOME_COLUMNS } from "../margins";
import { amh, fgm, plackett } from "./algebraic";
import { clayton, frank, gumbel } from "./archimedean";
import { gaussian, student } from "./elliptical";
import { joined } from "./joined";

const KINDS = { gaussian, t: student, clayton, frank, gumbel, fgm, plackett, amh, normal: gaussian, student };

export const copula: Combiner = {
  name: "copula",
  summary:
    "Two amounts that move together, each with its own family. The kind is gaussian, t, clayton, frank, gumbel, fgm, plackett or amh.",
  example: "copula(gaussian, gamma2, lognormal)",
  arguments: ["kind", "margin1", "margin2"],
  families: ["margin1", "margin2"],
  combine(components, own, _, names = SOME_COLUMNS) {
    const kind = own.choice("kind", Object.keys(KINDS) as (keyof typeof KINDS)[]);
    const chosen = KINDS[kind ?? refuse(`copula needs its kind first, as in ${copula.example}.`)];
    for (const { name, distribution } of components) {
      if (
        distribution.support.kind !== "continuous" ||
        distribution.numerics?.smoothed ||
        distribution.boundary?.edge
      ) {
        refuse(
          `copula needs families for amounts with a smooth density, which ${name} is not. Choose one such as uninormal or gamma2, or for yes or no outcomes use binom2.rho.`,
        );
      }
    }
    const parameters = chosen.parameters.map((parameter) => ({ ...parameter, interceptOnly: true }));
    return joined(
      { ...chosen, parameters },
      components.map(({ distribution }) => distribution),
      names,
    );
  },
};
