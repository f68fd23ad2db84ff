import { quote, refuse, refuseSyntax, type Span } from "../../errors";
import { LIMITS } from "../../limits";
import type { Argument, Expression } from "./expression";
import { headersToRead } from "./headers";
import { type HeaderMention, type Token, tokenize } from "./tokens";

/** R's precedence: the higher binds the tighter. */
const BINARY = new Map<string, number>([
  ["~", 1],
  ["|", 2],
  ["||", 2],
  ["&", 3],
  ...["<", ">", "<=", ">=", "==", "!="].map((operator): [string, number] => [operator, 5]),
  ["+", 6],
  ["-", 6],
  ["*", 7],
  ["/", 7],
  ["%in%", 7.5],
  ["%%", 7.5],
  [":", 8],
  ["^", 10],
]);
const UNARY = new Map([
  ["~", 1],
  ["!", 4],
  ["+", 9],
  ["-", 9],
]);

/** The calls that take tests, in which a = b compares, with the only names that their arguments can have. */
const TAKE_TESTS = new Map<string, string[]>([
  ...["if", "and", "or", "not", "np.where", "if_else", "as.numeric"].map((name): [string, string[]] => [
    name,
    [],
  ]),
  ["ifelse", ["test", "yes", "no"]],
  ["surv", ["time", "time2", "event", "type"]],
  ["i", ["x"]],
]);

/** `what` names the text in a refusal, as in "formula". The data's `headers` may be written as they read. */
export function parseExpression(source: string, what: string, headers: readonly string[] = []): Expression {
  return parseWithHeaders(source, what, headers, (parser) => parser.expression(0));
}

/** Expressions with semicolons between them. */
export function parseSequence(
  source: string,
  what: string,
  mentions: readonly HeaderMention[] = [],
): Expression[] {
  const parser = new Parser(source, what, mentions);
  return parser.finish(parser.sequence());
}

/** A list such as "weights=w, level=0.9". */
export function parseArguments(source: string, what: string, headers: readonly string[] = []): Argument[] {
  return parseWithHeaders(source, what, headers, (parser) => parser.arguments());
}

function parseWithHeaders<Result>(
  source: string,
  what: string,
  headers: readonly string[],
  read: (parser: Parser) => Result,
): Result {
  const parse = (mentions: readonly HeaderMention[] = []): Result => {
    const parser = new Parser(source, what, mentions);
    return parser.finish(read(parser));
  };
  return parse(headersToRead(source, headers, parse));
}

class Parser {
  private readonly tokens: Token[];
  private readonly source: string;
  private readonly what: string;
  private at = 0;
  private depth = 0;
  /** Within brackets or an argument, = compares. Outside them it is a slip for ~. */
  private enclosed = 0;

  constructor(source: string, what: string, mentions: readonly HeaderMention[]) {
    this.tokens = tokenize(source, what, mentions);
    this.source = source;
    this.what = what;
  }

  finish<Result>(result: Result): Result {
    return this.next.kind === "end" ? result : this.unexpected();
  }

  expression(weakest: number): Expression {
    if (this.depth++ > LIMITS.nesting) {
      refuse(`The ${this.what} is nested more than ${LIMITS.nesting} deep. Simplify it.`);
    }
    let left = this.operand();
    for (let strength = this.strength(BINARY); strength > weakest; strength = this.strength(BINARY)) {
      const operator = this.symbol;
      this.at++;
      const right = this.expression(operator === "^" ? strength - 1 : strength);
      left = { kind: "binary", operator, left, right };
    }
    this.depth--;
    return left;
  }

  sequence(): Expression[] {
    const list: Expression[] = [];
    while (this.next.kind !== "end") {
      list.push(this.expression(0));
      if (!this.accept(";")) break;
    }
    return list;
  }

  arguments(callee = ""): Argument[] {
    const list: Argument[] = [];
    while (this.next.kind !== "end" && !this.sees(")")) {
      const named =
        this.next.kind !== "symbol" && this.sees("=", 1) && this.namesArgument(callee, list.length);
      const name = named ? this.next.text : undefined;
      if (named) this.at += 2;
      list.push({ name, value: this.enclosedExpression() });
      if (!this.accept(",")) break;
    }
    return list;
  }

  /** Whether the name and the = that come next begin a named argument, and not a comparison. */
  private namesArgument(callee: string, position: number): boolean {
    const names = TAKE_TESTS.get(callee.toLowerCase());
    if (!names) return true;
    // Text is no value of an argument here, so I(x = 'a') compares. So does the test that opens ifelse(yes = 1, a, b).
    const name = this.next.text.toLowerCase();
    const opensWithBranch =
      position === 0 && ["yes", "no"].includes(name) && !this.tokens.some((token) => token.text === "test");
    return (
      names.includes(name) && !opensWithBranch && !(name === "x" && this.tokens[this.at + 2].kind === "text")
    );
  }

  private enclosedExpression(): Expression {
    this.enclosed++;
    const expression = this.expression(0);
    this.enclosed--;
    return expression;
  }

  private operand(): Expression {
    const token = this.next;
    const strength = this.strength(UNARY);
    if (strength > 0) {
      this.at++;
      return { kind: "unary", operator: token.text, operand: this.expression(strength) };
    }
    if (this.accept("(")) return this.close(token, { kind: "group", inner: this.enclosedExpression() });
    if (token.kind === "symbol" || token.kind === "end") return this.unexpected();
    this.at++;
    if (token.kind === "number") {
      return { kind: "number", value: parseFloat(token.text) / (token.text.endsWith("%") ? 100 : 1) };
    }
    if (token.kind === "text") return { kind: "text", value: token.text };
    const opening = this.next;
    if (token.kind === "name" && this.accept("(")) {
      return this.close(opening, { kind: "call", name: token.text, arguments: this.arguments(token.text) });
    }
    return { kind: "name", name: token.text, quoted: token.kind === "quotedName" };
  }

  private close(opening: Token, expression: Expression): Expression {
    if (this.accept(")")) return expression;
    if (this.next.kind !== "end") this.unexpected();
    return refuseSyntax(
      `The ( at character ${opening.position} of the ${this.what} is never closed. Add a ).`,
      this.spanOf(opening),
    );
  }

  private unexpected(): never {
    const { kind, text, position } = this.next;
    const span = this.spanOf(this.next);
    if (kind === "end") {
      refuseSyntax(`The ${this.what} ends too soon. Complete it with a name or a value.`, span);
    }
    const remedy =
      kind !== "symbol"
        ? "Add the missing operator or comma, or put a name with spaces in [square brackets]."
        : text === "="
          ? "Write ~ between responses and predictors, and == to compare."
          : "Remove it or complete the expression.";
    return refuseSyntax(
      `Unexpected ${quote(text)} at character ${position} of the ${this.what}. ${remedy}`,
      span,
    );
  }

  /** A token that is not written as it reads, such as a quoted name, is marked by its first character. */
  private spanOf({ text, position }: Token): Span {
    const start = position - 1;
    return { text: this.source, start, end: start + (this.source.startsWith(text, start) ? text.length : 1) };
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private get symbol(): string {
    const { kind, text } = this.next;
    return kind !== "symbol" ? "" : text === "=" && this.enclosed > 0 ? "==" : text;
  }

  private strength(table: Map<string, number>): number {
    return table.get(this.symbol) ?? 0;
  }

  private sees(symbol: string, ahead = 0): boolean {
    const { kind, text } = this.tokens[this.at + ahead];
    return kind === "symbol" && text === symbol;
  }

  private accept(symbol: string): boolean {
    const seen = this.sees(symbol);
    if (seen) this.at++;
    return seen;
  }
}
