// What a column of a prediction holds. Its plain label, and its way back to a response's own units, follow from this.

export type Heading = {
  /** The default label. */
  label: string;
  /** The default label of what the column is about: a response, a category, a linear predictor or a coefficient. */
  subject: string;
  /** Words that end any label of the column, such as " (weight 1)". */
  suffix?: string;
} & (
  | { role: Role }
  | { role: "lower" | "upper"; interval: "prediction" | "confidence"; level: string }
  | { role: "quantile" | "set"; level: string }
  /** The draw's number, where a row has several. */
  | { role: "draw"; number?: number }
  /** The standard error of another column's estimate, or of a new observation. */
  | { role: "error"; of: Heading; observed?: boolean }
  /** The subject's covariance with a response, or a term's share of a linear predictor. */
  | { role: "covariance" | "term"; other: string }
  /** The probability of an event, in words that follow "is", such as "at least 5". */
  | { role: "chance"; condition: string }
  /** A measure of an observed row, in words that follow the subject, such as "Pearson residual". */
  | { role: "diagnostic"; measure: string }
);

type Role =
  /** The mean of a normal distribution, which is its median too. */
  | "centre"
  | "mean"
  | "median"
  /** The fit of a quantile or expectile regression, whose subject says which. */
  | "level"
  | "total"
  | "link"
  | "parameter"
  | "likeliest"
  | "set probability"
  | "influence"
  | "study weight";

/** The heading of the standard error of a column. */
export function errorHeading(of: Heading): Heading {
  return { role: "error", label: `${of.label} se.fit`, subject: of.subject, of };
}

export function medianHeading(subject: string): Heading {
  return { role: "median", label: `${subject} median`, subject };
}

/** `level` is as the header gives it, such as "95%". */
export function limitHeading(
  subject: string,
  role: "lower" | "upper",
  interval: "prediction" | "confidence",
  level: string,
  suffix: string,
): Heading {
  return { role, label: `${subject} ${role} ${level}${suffix}`, subject, interval, level, suffix };
}

export function covarianceHeading(subject: string, other: string, suffix = ""): Heading {
  const label = (subject === other ? `var(${subject})` : `cov(${subject}, ${other})`) + suffix;
  return { role: "covariance", label, subject, other, suffix };
}

export function drawHeading(subject: string, suffix: string, number?: number): Heading {
  const label = subject + suffix + (number === undefined ? "" : ` draw ${number}`);
  return { role: "draw", label, subject, suffix, number };
}
