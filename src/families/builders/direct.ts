// Direct evaluators that are built on another's. The parent is given a block of its own, which has only those rows.
import { addScaled, type Columns, range, triangular } from "../../numerics/vectors";
import { Workspace } from "../../numerics/workspace";
import type { DirectEvaluator, RowBlock } from "../contract/block";
import type { Distribution } from "../contract/distribution";
import type { Sample } from "../contract/row";
import { type LinkName, LINKS } from "../links/links";
import { mapSample } from "../response/sample-rows";

/** The workspace holds no more than a few blocks, and nothing between calls. */
const workspace = new Workspace();

/** Lends `work` columns of zeros that are as long as the block. */
export function withSpareColumns<Result>(
  { from, to }: RowBlock,
  work: (take: (count: number) => Float64Array[]) => Result,
): Result {
  const length = to - from;
  return workspace.lend(() =>
    work((count) => {
      const all = workspace.column(count * length);
      const columns: Float64Array[] = [];
      for (let j = 0; j < count; j++) columns.push(all.subarray(j * length, (j + 1) * length));
      return columns;
    }),
  );
}

/** The block's own rows of a sample. */
export function sampleWithin({ sample, from, to }: RowBlock): Sample {
  return mapSample(sample, (column) => column.subarray(from, to));
}

/** A block of all the sample's rows. `outputs` has its scores, and then its curvatures. */
export function wholeBlock(
  sample: Sample,
  etas: Columns,
  outputs: Columns,
  logDensities?: Float64Array,
): RowBlock {
  const [scores, curvatures] = [outputs.slice(0, etas.length), outputs.slice(etas.length)];
  return { sample, etas, first: 0, from: 0, to: sample.weights.length, scores, curvatures, logDensities };
}

/** The count of the scores and curvatures of so many linear predictors. */
export function outputCount(size: number): number {
  return size + triangular(size, 0);
}

/** A constant, then the multiple of each new linear predictor. */
export type LinearForm = readonly [constant: number, ...multiples: number[]];

/** The parent's evaluator in new linear predictors, with these links. `forms` gives each of the parent's. */
export function inLinearForms(
  parent: DirectEvaluator,
  links: readonly LinkName[],
  forms: readonly LinearForm[],
): DirectEvaluator {
  const terms = forms.flatMap(([, ...multiples], inner) =>
    multiples.flatMap((multiple, own) => (multiple === 0 ? [] : [{ inner, own, multiple }])),
  );
  const pairs = terms.flatMap((a) =>
    terms
      .filter((b) => b.own <= a.own)
      .map((b) => ({
        inner: triangular(a.inner, b.inner),
        own: triangular(a.own, b.own),
        multiple: a.multiple * b.multiple,
      })),
  );
  return {
    links,
    evaluate: (block, request) =>
      withSpareColumns(block, (take) => {
        const { etas, first, from, to, scores, curvatures } = block;
        const inner = wholeBlock(
          sampleWithin(block),
          take(forms.length),
          take(outputCount(forms.length)),
          block.logDensities,
        );
        for (const j of range(forms.length)) inner.etas[j].fill(forms[j][0]);
        for (const term of terms) {
          addScaled(inner.etas[term.inner], term.multiple, etas[first + term.own].subarray(from, to));
        }
        const totals = parent.evaluate(inner, request);
        if (!totals || !request.information) return totals;
        for (const term of terms) addScaled(scores[term.own], term.multiple, inner.scores[term.inner]);
        for (const pair of pairs) {
          addScaled(curvatures[pair.own], pair.multiple, inner.curvatures[pair.inner]);
        }
        return totals;
      }),
  };
}

/**
 * The parent's evaluator with its parameters in the order of `sources`, and the rest at their `fixed` values. A sign
 * of -1 stands for a complement, which only a logit link turns into a change of sign.
 */
export function rearrangedDirect(
  { numerics, parameters }: Distribution,
  sources: readonly number[],
  signs: ArrayLike<number>,
  fixed: readonly number[],
): DirectEvaluator | undefined {
  const direct = numerics?.direct;
  if (!direct || parameters.some(({ inLogs }) => inLogs)) return undefined;
  const links = sources.map((source) => direct.links[source]);
  if (links.some((link, j) => signs[j] < 0 && link !== "logitlink")) return undefined;
  const forms = direct.links.map((link, inner): LinearForm => [
    sources.includes(inner) ? 0 : LINKS[link].apply(fixed[inner]),
    ...sources.map((source, j) => (source === inner ? signs[j] : 0)),
  ]);
  return inLinearForms(direct, links, forms);
}
