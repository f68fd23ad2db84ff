// A distribution from its log-density alone. The density is written in jets, which carry its exact derivatives.
import { independentVariables, type Jet } from "../../numerics/autodiff/jet";
import { times } from "../../numerics/special/elementary";
import { amended } from "../contract/amended";
import type { Distribution, Mathematics } from "../contract/distribution";
import { integratedMean } from "../contract/expectation";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import type { Context, Values } from "../contract/row";
import { reparameterised } from "./reparameterised";

/** A row's context, with the complements as jets too. */
export interface JetContext extends Omit<Context, "complements"> {
  complements: readonly Jet[];
}

/** A log-density in jets. `plain` is the row's context without jets. */
export type JetDensity = (
  observation: Values,
  parameters: readonly Jet[],
  context: JetContext,
  plain: Context,
) => Jet;

type Derivatives = Pick<Distribution, "logDensity" | "score" | "curvature">;

/** A `mean` that is left out is found by a sum or by quadrature, which is right only if it always exists. */
export interface Density
  extends Omit<Mathematics, keyof Derivatives | "mean">, Partial<Pick<Mathematics, "mean">> {
  logDensity: JetDensity;
}

export function differentiated(density: Density): Distribution {
  const own: Mathematics = {
    ...density,
    ...derivativesOf(density.logDensity, density.parameters.length),
    mean:
      density.mean ??
      ((parameters, context) => integratedMean(distribution, parameters, context) / context.trials),
  };
  const distribution = withNumericalDefaults(
    density.mean ? own : amended(own, { numerics: { integratesMean: true } }),
  );
  return distribution;
}

/** The log-density, score and curvature alone, for a family that is put together by another builder. */
export function derivativesOf(logDensity: JetDensity, parameterCount: number): Derivatives {
  const [value, first, second] = ([0, 1, 2] as const).map((order) => {
    const variables = independentVariables(parameterCount, order);
    return (observation: Values, parameters: Values, context: Context): Jet => {
      const jets = variables(parameters);
      return logDensity(observation, jets, new JetRow(jets, context), context);
    };
  });
  return {
    logDensity: (observation, parameters, context) => value(observation, parameters, context).value,
    score(out, observation, parameters, context) {
      const { gradient } = first(observation, parameters, context);
      for (let j = 0; j < gradient.length; j++) out[j] = gradient[j];
    },
    curvature(out, observation, parameters, context) {
      const { hessian } = second(observation, parameters, context);
      for (let entry = 0; entry < hessian.length; entry++) out[entry] = -hessian[entry];
    },
  };
}

/** Few densities read the complements, so their jets are made only on demand. */
class JetRow implements JetContext {
  private readonly parameters: readonly Jet[];
  private readonly context: Context;

  constructor(parameters: readonly Jet[], context: Context) {
    this.parameters = parameters;
    this.context = context;
  }

  get trials(): number {
    return this.context.trials;
  }

  get regressors(): Values | undefined {
    return this.context.regressors;
  }

  get complements(): Jet[] {
    return this.parameters.map((jet, j) => jet.negated().withValue(this.context.complements[j]));
  }
}

type Conversion = (parameters: Values, context: Context) => Jet[];

/** Keeps the last result, since a row's log-density, score and curvature each ask for the same one. */
function onceForEachRow(compute: Conversion): Conversion {
  const last: number[] = [];
  let result: Jet[];
  return (parameters, context) => {
    let same = last.length > 0;
    for (let j = 0; j < last.length; j++) same &&= last[j] === parameters[j];
    if (same) return result;
    result = compute(parameters, context);
    for (let j = 0; j < parameters.length; j++) last[j] = parameters[j];
    return result;
  };
}

/** The parent in new parameters. `convert` gives the parent's from them, and its derivatives follow. */
export function converted(
  parent: Distribution,
  { parameters, starts }: Pick<Distribution, "parameters" | "starts">,
  convert: (parameters: readonly Jet[], context: JetContext) => (Jet | number)[],
): Distribution {
  const [value, first, second] = ([0, 1, 2] as const).map((order) => {
    const variables = independentVariables(parameters.length, order);
    const conversion: Conversion = (own, context) => {
      const jets = variables(own);
      return convert(jets, new JetRow(jets, context)).map((each) =>
        typeof each === "number" ? jets[0].compose(each, 0, 0) : each,
      );
    };
    // A conversion that takes the context may differ between rows that have the same parameters.
    return convert.length < 2 ? onceForEachRow(conversion) : conversion;
  });
  return reparameterised(parent, {
    parameters,
    starts,
    convert({ values, complements }, own, context) {
      value(own, context).forEach((jet, i) => {
        values[i] = jet.value;
        complements[i] = 1 - jet.value;
      });
    },
    jacobian(out, own, context) {
      first(own, context).forEach(({ gradient }, i) => gradient.forEach((entry, j) => (out[i][j] = entry)));
    },
    subtractHessians(out, score, own, context) {
      second(own, context).forEach(({ hessian }, i) =>
        hessian.forEach((entry, k) => (out[k] -= times(entry, score[i]))),
      );
    },
  });
}
