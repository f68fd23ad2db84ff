import { cumulative, propodds } from "./categorical/cumulative";
import { acat, multinomial } from "./categorical/ratios";
import { cratio, sratio } from "./categorical/sequential";
import type { FamilyDefinition } from "./distribution";
import { benini1, benini2 } from "./distributions/benini";
import { betaff, betaR } from "./distributions/beta";
import { betabinomial } from "./distributions/betabinomial";
import { betageometric } from "./distributions/betageometric";
import { binomialff } from "./distributions/binomialff";
import { bisa } from "./distributions/birnbaum-saunders";
import { cauchy } from "./distributions/cauchy";
import { explogff } from "./distributions/explogff";
import { exponential } from "./distributions/exponential";
import { fff } from "./distributions/fff";
import { frechet } from "./distributions/frechet";
import { chisq, gamma1, gamma2, gammaR } from "./distributions/gamma";
import { gengammaStacy } from "./distributions/generalised-gamma";
import { genpoisson2 } from "./distributions/generalised-poisson";
import { geometric } from "./distributions/geometric";
import { gev, gevff } from "./distributions/gev";
import { gpd } from "./distributions/gpd";
import { gumbelff } from "./distributions/gumbel";
import { invGaussianff } from "./distributions/inverse-gaussian";
import { kumar } from "./distributions/kumar";
import { laplace } from "./distributions/laplace";
import { lindley } from "./distributions/lindley";
import { lino } from "./distributions/lino";
import { logff } from "./distributions/logff";
import { logistic } from "./distributions/logistic";
import { lognormal } from "./distributions/lognormal";
import { gompertz, makeham } from "./distributions/makeham";
import { maxwell, nakagami, rayleigh } from "./distributions/nakagami";
import { negbinomial } from "./distributions/negbinomial";
import { normalVcm } from "./distributions/normal-vcm";
import { paretoff, paretoII, paretoIII, paretoIV } from "./distributions/pareto";
import { poissonff } from "./distributions/poissonff";
import { posbinomial, posnegbinomial, pospoisson } from "./distributions/positive-counts";
import { diffzeta, hzeta } from "./distributions/rounded-pareto";
import {
  betaII,
  betaprime,
  dagum,
  fisk,
  genbetaII,
  invLomax,
  invParalogistic,
  lomax,
  paralogistic,
  sinmad,
} from "./distributions/size-distributions";
import { studentt3 } from "./distributions/student";
import { tobit } from "./distributions/tobit";
import { uninormal } from "./distributions/uninormal";
import { vonmises } from "./distributions/von-mises";
import { weibullMean, weibullR } from "./distributions/weibull";
import { yulesimon } from "./distributions/yule-simon";
import {
  zabinomial,
  zabinomialff,
  zageometric,
  zageometricff,
  zanegbinomial,
  zanegbinomialff,
  zapoisson,
  zapoissonff,
} from "./distributions/zero-altered";
import {
  zibinomial,
  zibinomialff,
  zigeometric,
  zigeometricff,
  zinegbinomial,
  zinegbinomialff,
  zipoisson,
  zipoissonff,
} from "./distributions/zero-inflated";
import { oazeta, oizeta, otzeta, zetaff } from "./distributions/zeta";
import { zipf } from "./distributions/zipf";
import { binormal } from "./joint/binormal";
import { dirichlet } from "./joint/dirichlet";
import { dirmultinomial } from "./joint/dirmultinomial";
import { binom2Or } from "./joint/odds-ratio";

/** A family listed here appears in every function, in the help and in the shared tests. */
export const FAMILIES: readonly FamilyDefinition[] = [
  ...[uninormal, poissonff, binomialff, negbinomial, logistic],
  ...[studentt3, cauchy, laplace, tobit, vonmises, normalVcm],
  ...[gamma2, gammaR, gamma1, chisq, lognormal, invGaussianff, exponential, weibullR, weibullMean],
  ...[gengammaStacy, gompertz, makeham, bisa, lindley, explogff, rayleigh, maxwell, nakagami],
  ...[gumbelff, gev, gevff, frechet, gpd],
  ...[genbetaII, dagum, sinmad, betaII, fisk, lomax, invLomax, paralogistic, invParalogistic, betaprime],
  ...[fff, paretoff, paretoII, paretoIII, paretoIV, benini1, benini2],
  ...[betaff, betaR, kumar, lino],
  ...[geometric, genpoisson2, betabinomial, betageometric, pospoisson, posnegbinomial, posbinomial],
  ...[logff, zetaff, oizeta, oazeta, otzeta, yulesimon, zipf, hzeta, diffzeta],
  ...[zipoisson, zipoissonff, zinegbinomial, zinegbinomialff, zigeometric, zigeometricff],
  ...[zapoisson, zapoissonff, zanegbinomial, zanegbinomialff, zageometric, zageometricff],
  ...[zibinomial, zibinomialff, zabinomial, zabinomialff],
  ...[multinomial, propodds, cumulative, acat, cratio, sratio],
  ...[binormal, binom2Or, dirichlet, dirmultinomial],
];
