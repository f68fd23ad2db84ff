import { cumulative, propodds } from "./categorical/cumulative";
import { acat, multinomial } from "./categorical/ratios";
import { cratio, sratio } from "./categorical/sequential";
import { frechet } from "./continuous/extremes/frechet";
import { gev, gevff } from "./continuous/extremes/gev";
import { gpd } from "./continuous/extremes/gpd";
import { gumbelff } from "./continuous/extremes/gumbel";
import {
  cauchy1,
  doubleCensNormal,
  erlang,
  logistic1,
  studentt,
  studentt2,
  waldff,
} from "./continuous/known-parameters";
import { bisa } from "./continuous/lifetimes/birnbaum-saunders";
import { explogff } from "./continuous/lifetimes/explogff";
import { exponential } from "./continuous/lifetimes/exponential";
import { levy, poissonPoints } from "./continuous/lifetimes/first-arrivals";
import { chisq, gamma1, gamma2, gammaR } from "./continuous/lifetimes/gamma";
import { gengammaStacy } from "./continuous/lifetimes/generalised-gamma";
import { invGaussianff } from "./continuous/lifetimes/inverse-gaussian";
import { lindley } from "./continuous/lifetimes/lindley";
import { lognormal } from "./continuous/lifetimes/lognormal";
import { gompertz, makeham } from "./continuous/lifetimes/makeham";
import { maxwell, nakagami, rayleigh } from "./continuous/lifetimes/nakagami";
import {
  expexpff,
  expgeometric,
  genrayleigh,
  gumbelII,
  perks,
  topple,
} from "./continuous/lifetimes/special-lifetimes";
import { weibullMean, weibullR } from "./continuous/lifetimes/weibull";
import { lmsBcg, lmsBcn } from "./continuous/lms";
import { foldnormal, riceff } from "./continuous/magnitudes";
import { cauchy } from "./continuous/real/cauchy";
import { laplace } from "./continuous/real/laplace";
import { logF } from "./continuous/real/log-f";
import { lgamma1, lgamma3, prentice74 } from "./continuous/real/log-gamma";
import { logistic } from "./continuous/real/logistic";
import { micmen } from "./continuous/real/michaelis-menten";
import { normalVcm } from "./continuous/real/normal-vcm";
import { skewnormal, skewnormal3 } from "./continuous/real/skew-normal";
import { studentt3 } from "./continuous/real/student";
import { tobit } from "./continuous/real/tobit";
import { uninormal } from "./continuous/real/uninormal";
import { vonmises } from "./continuous/real/von-mises";
import { benini1, benini2 } from "./continuous/sizes/benini";
import { fff } from "./continuous/sizes/fff";
import { paretoff, paretoII, paretoIII, paretoIV } from "./continuous/sizes/pareto";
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
} from "./continuous/sizes/size-distributions";
import { tweedie } from "./continuous/tweedie/tweedie";
import type { FamilyDefinition } from "./contract/definition";
import { betageometric } from "./counts/betageometric";
import { GAITD } from "./counts/modified/gaitd";
import { borelTanner, genpoisson0, genpoisson1, genpoisson2 } from "./counts/generalised-poisson";
import { geometric } from "./counts/geometric";
import { logff } from "./counts/long-tailed/logff";
import { negbinomial, negbinomialSize, polya, polyaR } from "./counts/negbinomial-families";
import { ONES_APART } from "./counts/modified/ones-apart";
import { poissonff, quasipoisson } from "./counts/poissonff";
import { posbinomial, posnegbinomial, pospoisson } from "./counts/modified/positive-counts";
import { diffzeta, hzeta } from "./counts/long-tailed/rounded-pareto";
import { skellam } from "./counts/skellam";
import { yulesimon } from "./counts/long-tailed/yule-simon";
import {
  zabinomial,
  zabinomialff,
  zageometric,
  zageometricff,
  zanegbinomial,
  zanegbinomialff,
  zapoisson,
  zapoissonff,
} from "./counts/modified/zero-altered";
import {
  zibinomial,
  zibinomialff,
  zigeometric,
  zigeometricff,
  zinegbinomial,
  zinegbinomialff,
  zipoisson,
  zipoissonff,
} from "./counts/modified/zero-inflated";
import { oazeta, oizeta, otzeta, zetaff } from "./counts/long-tailed/zeta";
import { zipf } from "./counts/long-tailed/zipf";
import { binormal } from "./joint/binormal";
import { dirichlet } from "./joint/dirichlet";
import { dirmultinomial } from "./joint/dirmultinomial";
import { binom2Or } from "./joint/odds-ratio";
import { SPECIALISED_JOINT } from "./joint/specialised";
import { mix2exp, mix2normal, mix2poisson } from "./mixtures/calls";
import { betaff, betaR } from "./proportions/beta";
import { betabinomial, betabinomialff } from "./proportions/betabinomial";
import { binomialff, quasibinomial } from "./proportions/binomialff";
import { hyperg } from "./proportions/hypergeometric";
import { kumar } from "./proportions/kumar";
import { lino } from "./proportions/lino";
import { triangle } from "./proportions/triangle";
import { beta4 } from "./proportions/unknown-limits";
import { zoabetaR } from "./proportions/zoabeta";
import { alaplace1, alaplace2, amlnormal, extlogF1 } from "./quantiles/quantile-regression";
import { TRUNCATED_FAMILIES } from "./wrappers/truncated-families";

/** These serve special purposes, so they are fitted when named, but never proposed or ranked by default. */
export const SPECIALISED: readonly FamilyDefinition[] = [
  ...[studentt, studentt2, cauchy1, logistic1, erlang, waldff, negbinomialSize, polya, polyaR],
  ...SPECIALISED_JOINT,
  ...[
    mix2normal,
    mix2poisson,
    mix2exp,
    zoabetaR,
    doubleCensNormal,
    ...ONES_APART,
    ...TRUNCATED_FAMILIES,
    ...GAITD,
  ],
  ...[alaplace1, alaplace2, extlogF1, amlnormal, lmsBcn, lmsBcg, micmen, beta4],
  ...[skewnormal, skewnormal3, triangle, foldnormal, riceff, levy, skellam, hyperg, betabinomialff],
  ...[expexpff, genrayleigh, topple, expgeometric, perks, gumbelII, poissonPoints],
  ...[logF, lgamma1, lgamma3, prentice74, genpoisson0, genpoisson1, borelTanner],
];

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
  ...[quasipoisson, quasibinomial, tweedie],
  ...SPECIALISED,
];
