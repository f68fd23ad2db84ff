import type { Combiner } from "../contract/definition";
import { copula } from "../joint/copulas/combiner";
import { mixture } from "../mixtures/calls";

/** A combiner that is listed here can be called wherever a family can. */
export const COMBINERS: readonly Combiner[] = [mixture, copula];
