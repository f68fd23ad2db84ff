// The words with which a sheet labels a row of totals.

const SUMMARY_LABEL =
  /^(grand |sub-?)?(totals?|sum|average|overall|summe|gesamt|totaal|totale|somme|итого|合计|合計)\s*:?$/iu;

export function isSummaryLabel(text: string): boolean {
  return SUMMARY_LABEL.test(text);
}
