// The package's public face. Everything exported here keeps working in later releases.

export { functions, type FunctionName, type WorksheetFunction } from "./functions/call";
export type { Result, ResultCell } from "./functions/sanitise";

export { SpillfitError } from "./src/errors";
export { type ErrorCell, type Estimate, type Grid, isError } from "./src/table/cell";

export type { Model } from "./src/models/any-model";
export type { FitOptions } from "./src/models/model";
export type { Statistic, LabelledMatrix } from "./src/models/summary";
export { fitLinear, type LinearFitOptions } from "./src/models/linear/fit";
export type { LinearModel } from "./src/models/linear/model";
export { fitVglm, type VglmFitOptions } from "./src/models/vglm/fit";
export type { VglmModel } from "./src/models/vglm/model";
export { fitSystem, type SystemFitOptions } from "./src/models/system/fit";
export type { SystemModel } from "./src/models/system/model";
export { fitMeta, type MetaFitOptions } from "./src/models/meta/fit";
export type { MetaModel } from "./src/models/meta/model";

export { type CoefficientOptions, type CoefficientRow, coefficientTable } from "./src/inference/coefficients";
export { covarianceMatrix } from "./src/inference/covariance";
export { statisticsOf } from "./src/inference/statistics";
export type { Prediction } from "./src/inference/prediction";
export {
  forecastLinear,
  predictLinear,
  predictMeta,
  type PredictOptions,
  predictSystem,
  type SystemPredictOptions,
} from "./src/inference/gaussian-prediction";
export { type BlupOptions, predictStudies } from "./src/inference/blup";
export {
  predictVglm,
  type VglmPredictionType,
  type VglmPredictOptions,
} from "./src/inference/vglm-prediction";
export { type IntervalOptions, predictInterval } from "./src/inference/intervals";

export { influenceOf, leverageOf, residualsOf, type ResidualType } from "./src/inference/diagnostics";
export type { Listing } from "./src/inference/wald";
export { anovaOf, type AnovaOptions } from "./src/inference/anova";
export { testHypothesis } from "./src/inference/hypothesis";
export { profileOf } from "./src/inference/profile";
export { compareModels } from "./src/inference/compare/compare";
export { type EffectOptions, effectsOf } from "./src/inference/effects/effects";
export { simulate, type SimulateOptions } from "./src/inference/simulate";
export { screen, type ScreenOptions } from "./src/inference/screen";
export { rankFamilies } from "./src/inference/rank";

export { loadModel, saveModel } from "./src/storage/saved-model";
