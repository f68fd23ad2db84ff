// The one table of worksheet functions. Excel's metadata, the playground's autocomplete, the task pane and the
// reference page are all made from it. Names and the order of arguments never change once released.
import { MODEL_FUNCTIONS } from "./declarations/any-model";
import { ASSESSMENT_FUNCTIONS } from "./declarations/assessment";
import { DISTRIBUTION_FUNCTIONS } from "./declarations/distributions";
import { INFERENCE_FUNCTIONS } from "./declarations/inference";
import { withLabels } from "./declarations/labels";
import { LINEAR_FUNCTIONS } from "./declarations/linear";
import { MEANING_FUNCTIONS } from "./declarations/meaning";
import { META_FUNCTIONS } from "./declarations/meta";
import { OUTLOOK_FUNCTIONS } from "./declarations/outlook";
import { SYSTEM_FUNCTIONS } from "./declarations/system";
import { VGLM_FUNCTIONS } from "./declarations/vglm";

export const FUNCTION_TABLE = [
  ...LINEAR_FUNCTIONS,
  ...VGLM_FUNCTIONS,
  ...SYSTEM_FUNCTIONS,
  ...META_FUNCTIONS,
  ...MODEL_FUNCTIONS,
  ...OUTLOOK_FUNCTIONS,
  ...INFERENCE_FUNCTIONS,
  ...ASSESSMENT_FUNCTIONS,
  ...MEANING_FUNCTIONS,
  ...DISTRIBUTION_FUNCTIONS,
].map(withLabels);
