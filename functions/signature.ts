// What a worksheet function takes: its arguments and options, with their help.

export interface Described {
  name: string;
  help: string;
}

export interface OptionDeclaration extends Described {
  /** The option's value names a column, a calculation or a label, so a range of options passes it on as typed. */
  perRow?: boolean;
  /** Released workbooks may hold this short form or a longer one, which stay its own although a newer option begins alike. */
  abbreviation?: string;
}

export interface ArgumentDeclaration extends Described {
  /** A range takes rows of cells, and a single value too. */
  shape: "range" | "text" | "value";
  optional?: boolean;
  /** The values that are suggested as the user types. */
  choices?: readonly Described[];
}

/** The part of a declaration that reading a call needs. */
export interface Signature {
  name: string;
  arguments: readonly ArgumentDeclaration[];
  options?: readonly OptionDeclaration[];
  /**
   * R's arguments that are no options here, by their full names. One that only tunes R's search is accepted and ignored,
   * and has "". Any other is refused, and has the way to do its job. With these, options may stand in control=list().
   */
  fromR?: Readonly<Record<string, string>>;
  /** A formula from one of the worked examples. */
  example: string;
}
