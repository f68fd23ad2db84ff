// The shortened names that the first release understood. Workbooks hold them, so each keeps its meaning when a new
// family or link begins with the same letters. A name may be cut anywhere after its bar. Never edit these tables.
import { nameKey } from "../../../names";

const FAMILIES = `
  u|ninormal p|oissonff b|inomialff n|egbinomial logi|stic st|udentt3 ca|uchy la|place to|bit v|onmises no|rmal.vcm
  ch|isq logn|ormal inv.g|aussianff expo|nential weibull|R weibull.|mean geng|amma.stacy go|mpertz mak|eham bis|a
  lind|ley expl|ogff r|ayleigh max|well na|kagami gu|mbelff gevf|f fr|echet gp|d genb|etaII da|gum si|nmad betaI|I
  fi|sk lom|ax inv.l|omax para|logistic inv.p|aralogistic betap|rime f|ff pareto|ff beta|ff k|umar geo|metric
  genp|oisson2 betab|inomial betag|eometric posp|oisson posn|egbinomial posb|inomial log|ff ze|taff oi|zeta oa|zeta
  ot|zeta y|ulesimon h|zeta dif|fzeta zipoissonf|f zinegbinomialf|f zigeometricf|f zapoissonf|f zanegbinomialf|f
  zageometricf|f zibinomialf|f zabinomialf|f mu|ltinomial pr|opodds cu|mulative a|cat cr|atio sr|atio binor|mal
  binom2|.or diri|chlet dirm|ultinomial`;

const LINKS = `
  i|dentitylink logli|nk logo|fflink loglo|glink s|qrtlink re|ciprocallink logc|link logi|tlink e|xtlogitlink
  m|ultilogitlink rh|obitlink f|isherzlink p|robitlink cl|ogloglink ca|uchitlink`;

/** Returns what spells an abbreviation out. Any other name comes back as it is. */
function expander(table: string): (name: string) => string {
  const meanings = new Map<string, string>();
  for (const entry of table.trim().split(/\s+/)) {
    const full = entry.replace("|", "");
    for (let length = entry.indexOf("|"); length < full.length; length++) {
      meanings.set(nameKey(full.slice(0, length)), full);
    }
  }
  return (name) => meanings.get(nameKey(name)) ?? name;
}

export const fullFamilyName = expander(FAMILIES);
export const fullLinkName = expander(LINKS);
