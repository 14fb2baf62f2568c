import type { ProblemCode } from "../problems/catalog";
import { InputError } from "../problems/problem";
import { FUNCTIONS } from "./graph";

export interface Token {
  kind: "number" | "name" | "function" | "symbol";
  text: string;
  /** Counted from 1. */
  position: number;
}

export const IDENTIFIER = /^\p{L}[\p{L}\p{N}_]*$/u;
const TOKEN = /((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|([\p{L}_][\p{L}\p{N}_]*)(?=(\s*\()?)|([-+*/^(),])|\S/gu;
const MAX_BRACKET_DEPTH = 40;

export function refuse(code: ProblemCode, path: string, { text, position }: Omit<Token, "kind">): InputError {
  return new InputError(code, path, {
    text,
    position,
    ...(code === "unknownFunction" && { options: FUNCTIONS.join(", ") }),
  });
}

export function tokenize(source: string, path: string): Token[] {
  return Array.from(source.matchAll(TOKEN), (match) => {
    const [text, number, name, bracket, symbol] = match;
    const place = { text, position: match.index + 1 };
    if (number && !Number.isFinite(Number(number))) throw refuse("numberTooLarge", path, place);
    if (number) return { kind: "number", ...place };
    if (name) return { kind: bracket ? "function" : "name", ...place };
    if (symbol) return { kind: "symbol", ...place };
    throw refuse("badCharacter", path, place);
  });
}

/**
 * Holds a formula to the grammar before mathjs sees it. mathjs accepts far more (assignment, indexing, units,
 * implicit products), and its trees do not say at which character a part stands.
 */
export function checkGrammar(tokens: readonly Token[], path: string, isKnown: (name: string) => boolean): void {
  const open: { bracket: Token; call: Token | undefined; values: number }[] = [];
  const takesMany = (call: Token | undefined): boolean => call?.text === "min" || call?.text === "max";
  let wantsValue = true;

  tokens.forEach((token, index) => {
    if (token.kind !== "symbol" || token.text === "(") {
      if (!wantsValue) throw refuse("expectedOperator", path, token);
      if (token.kind === "name" && !isKnown(token.text)) throw refuse("unknownName", path, token);
      if (token.kind === "function" && !(FUNCTIONS as readonly string[]).includes(token.text)) {
        throw isKnown(token.text)
          ? refuse("expectedOperator", path, tokens[index + 1]!)
          : refuse("unknownFunction", path, token);
      }
      if (token.text === "(") {
        const before = tokens[index - 1];
        open.push({ bracket: token, call: before?.kind === "function" ? before : undefined, values: 1 });
        if (open.length > MAX_BRACKET_DEPTH) throw new InputError("tooDeep", path, { limit: MAX_BRACKET_DEPTH });
      }
      wantsValue = token.kind === "function" || token.text === "(";
    } else if (wantsValue) {
      if (token.text !== "+" && token.text !== "-") throw refuse("expectedValue", path, token);
    } else if (token.text === ")") {
      const closed = open.pop();
      if (!closed) throw refuse("unmatchedBracket", path, token);
      if (takesMany(closed.call) && closed.values < 2) throw refuse("needsTwoValues", path, closed.call!);
    } else {
      if (token.text === ",") {
        const inner = open.at(-1);
        if (!inner || !takesMany(inner.call)) throw refuse("strayComma", path, token);
        inner.values++;
      }
      wantsValue = true;
    }
  });

  const last = tokens.at(-1);
  if (wantsValue)
    throw refuse("expectedValue", path, { text: "", position: last ? last.position + last.text.length : 1 });
  if (open.length > 0) throw refuse("unmatchedBracket", path, open.at(-1)!.bracket);
}

/** Replaces a name in a formula, even one that is not yet well formed. */
export function renameIn(source: string, from: string, to: string): string {
  return source.replace(TOKEN, (text: string, _number?: string, name?: string, bracket?: string) =>
    name === from && !bracket ? to : text,
  );
}
