import { cumulative, propodds } from "./categorical/cumulative";
import { acat, multinomial } from "./categorical/ratios";
import { cratio, sratio } from "./categorical/sequential";
import type { FamilyDefinition } from "./distribution";
import { benini1, benini2 } from "./distributions/benini";
import { betaff, betaR } from "./distributions/beta";
import { binomialff } from "./distributions/binomialff";
import { dagum } from "./distributions/dagum";
import { explogff } from "./distributions/explogff";
import { fff } from "./distributions/fff";
import { kumar } from "./distributions/kumar";
import { lino } from "./distributions/lino";
import { logff } from "./distributions/logff";
import { logistic } from "./distributions/logistic";
import { negbinomial } from "./distributions/negbinomial";
import { poissonff } from "./distributions/poissonff";
import { uninormal } from "./distributions/uninormal";
import { weibullR } from "./distributions/weibull";
import { zanegbinomial, zanegbinomialff } from "./distributions/zero-altered";
import {
  zibinomial,
  zibinomialff,
  zinegbinomial,
  zinegbinomialff,
  zipoisson,
} from "./distributions/zero-inflated";
import { oizeta, zetaff } from "./distributions/zeta";

/** A family listed here appears in every function, in the help and in the shared tests. */
export const FAMILIES: readonly FamilyDefinition[] = [
  ...[uninormal, poissonff, binomialff, negbinomial, logistic],
  ...[weibullR, dagum, fff, explogff, benini1, benini2],
  ...[betaff, betaR, kumar, lino],
  ...[logff, zetaff, oizeta],
  ...[zipoisson, zinegbinomial, zinegbinomialff, zanegbinomial, zanegbinomialff, zibinomial, zibinomialff],
  ...[multinomial, propodds, cumulative, acat, cratio, sratio],
];
