/** The syntax shared by formulas, options and family calls. It is only ever interpreted, never run as code. */
export type Expression =
  | { kind: "number"; value: number }
  | { kind: "text"; value: string }
  | { kind: "name"; name: string; quoted: boolean }
  | { kind: "group"; inner: Expression }
  | { kind: "unary"; operator: string; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | Call;

export interface Call {
  kind: "call";
  name: string;
  arguments: Argument[];
}

export interface Argument {
  name?: string;
  value: Expression;
}

const PLAIN_NAME = /^[\p{L}._][\p{L}\p{M}\p{N}._]*$/u;
/** Written bare, these would be read as something other than a column. */
const RESERVED = /^(\.(\d.*)?|TRUE|FALSE|NULL)$/i;
const UNSPACED = new Set(["^", ":", "/"]);

export function nameOf(name: string): Expression {
  return { kind: "name", name, quoted: true };
}

/** Where a column is expected, text in quotes names one. */
export function textAsName(expression: Expression): Expression {
  return expression.kind === "text" ? nameOf(expression.value) : expression;
}

/** A column's name as a formula writes it. */
export function nameText(name: string): string {
  return format(nameOf(name));
}

/** True for a name written bare, as keywords such as TRUE, NULL and the dot are. */
export function isKeyword(expression: Expression, keyword: string): boolean {
  return expression.kind === "name" && !expression.quoted && expression.name.toUpperCase() === keyword;
}

export function isCall(expression: Expression, name: string): expression is Call {
  return expression.kind === "call" && expression.name.toLowerCase() === name;
}

/** The inside of a term of groups, such as 1 | g. */
export type Bar = Expression & { kind: "binary"; operator: "|" | "||" };

export function isBar(expression: Expression): expression is Bar {
  return expression.kind === "binary" && (expression.operator === "|" || expression.operator === "||");
}

export function ungroup(expression: Expression): Expression {
  return expression.kind === "group" ? ungroup(expression.inner) : expression;
}

/** The operands of a + b + c, without recursing once per operand. */
export function summands(expression: Expression): Expression[] {
  const parts: Expression[] = [];
  let rest = expression;
  for (; rest.kind === "binary" && rest.operator === "+"; rest = rest.left) parts.push(rest.right);
  return [rest, ...parts.reverse()];
}

/** The expression and every part of it, from left to right. */
export function partsOf(expression: Expression): Expression[] {
  const parts: Expression[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    parts.push(next);
    if (next.kind === "group") pending.push(next.inner);
    else if (next.kind === "unary") pending.push(next.operand);
    else if (next.kind === "binary") pending.push(next.right, next.left);
    else if (next.kind === "call") pending.push(...next.arguments.map(({ value }) => value).reverse());
  }
  return parts;
}

/** Every name in an expression, from left to right. */
export function namesIn(expression: Expression): string[] {
  return partsOf(expression).flatMap((part) => (part.kind === "name" ? [part.name] : []));
}

/** Text that parses back to the expression, spaced as R prints it. `spell` may respell the names. */
export function format(expression: Expression, spell: (name: string) => string = (name) => name): string {
  switch (expression.kind) {
    case "number":
      return String(expression.value);
    case "text":
      return `'${expression.value.replaceAll("'", "''")}'`;
    case "name": {
      const name = spell(expression.name);
      return PLAIN_NAME.test(name) && !(expression.quoted && RESERVED.test(name))
        ? name
        : `\`${name.replaceAll("`", "``")}\``;
    }
    case "group":
      return `(${format(expression.inner, spell)})`;
    case "unary":
      return expression.operator + format(expression.operand, spell);
    case "binary": {
      const { operator, left, right } = expression;
      return (
        format(left, spell) + (UNSPACED.has(operator) ? operator : ` ${operator} `) + format(right, spell)
      );
    }
    case "call": {
      const parts = expression.arguments.map(
        ({ name, value }) => (name ? `${name} = ` : "") + format(value, spell),
      );
      return `${expression.name}(${parts.join(", ")})`;
    }
  }
}

/** As `format`, but a lone name stands as it does in the header. */
export function label(expression: Expression, spell: (name: string) => string = (name) => name): string {
  return expression.kind === "name" ? spell(expression.name) : format(expression, spell);
}
