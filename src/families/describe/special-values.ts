/** The event behind a parameter such as pstr5, pobs.mlm7 or pstr.mix: its value, and whether it adds to the usual rows. */
export function specialValueOf(name: string): { value?: string; extra: boolean } | undefined {
  const [, kind, value] = /^p(str|obs)(?:\.mix|(?:\.mlm)?(-?[\d.e+-]+))$/.exec(name) ?? [];
  return kind ? { value, extra: kind === "str" } : undefined;
}
