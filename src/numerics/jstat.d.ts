// The part of jstat that we use. The package ships no types, and scripts/jstat-loader.js bundles only this part.
declare module "jstat" {
  const jStat: {
    /** The quantile at a share from 0 to 1, interpolated as in Excel's PERCENTILE.INC and R's type 7. */
    percentile(values: readonly number[], share: number): number;
    /** The studentized range of `count` normal means, whose common error has `df` degrees of freedom. */
    tukey: { cdf(range: number, count: number, df: number): number };
  };
  export default jStat;
}
