// What a worksheet function takes: its arguments and options, with their help.

export interface Described {
  name: string;
  help: string;
}

export interface OptionDeclaration extends Described {
  /** The option's value names a column, a calculation or a label, so a range of options passes it on as typed. */
  perRow?: boolean;
  /** A short form that released workbooks may hold, which stays its own although a newer option begins alike. */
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
  /** A formula from one of the worked examples. */
  example: string;
}
