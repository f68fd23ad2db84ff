import type { FamilyDefinition } from "./distribution";
import { binomialff } from "./distributions/binomialff";
import { negbinomial } from "./distributions/negbinomial";
import { poissonff } from "./distributions/poissonff";
import { uninormal } from "./distributions/uninormal";

/** A family listed here appears in every function, in the help and in the shared tests. */
export const FAMILIES: readonly FamilyDefinition[] = [uninormal, poissonff, binomialff, negbinomial];
