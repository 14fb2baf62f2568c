import type { ConstantNode, FunctionNode, MathNode, OperatorNode, ParenthesisNode, SymbolNode } from "mathjs";
import { create, parseDependencies } from "mathjs/number";
import { InputError } from "../problems/problem";
import { checkGrammar, tokenize } from "./grammar";
import type { Expr, FunctionName, Graph } from "./graph";

// Only the parser is loaded, so nothing here could evaluate a user's text.
const math = create({ parseDependencies: parseDependencies! });
const MAX_DEPTH = 400;

export interface Scope {
  has(name: string): boolean;
  get(name: string): Expr;
}

export function parseExpression(source: string, path: string, graph: Graph, scope: Scope): Expr {
  const tokens = tokenize(source, path);
  checkGrammar(tokens, path, (name) => scope.has(name));
  // Names go in as placeholders, because some (`to`, `in`, `mod`, `true`) are keywords to mathjs.
  const masked = tokens.map(({ kind, text }, index) =>
    kind === "name" ? `v${index}` : kind === "number" ? Number(text) : text,
  );

  const convert = (node: MathNode): Expr => {
    switch (node.type) {
      case "ConstantNode":
        return graph.number((node as ConstantNode).value);
      case "SymbolNode":
        return scope.get(tokens[Number((node as SymbolNode).name.slice(1))]!.text);
      case "ParenthesisNode":
        return convert((node as ParenthesisNode).content);
      case "OperatorNode": {
        const { op, args } = node as OperatorNode;
        const parts = args.map(convert);
        if (parts.length === 2) return graph.apply(op, ...parts);
        return op === "-" ? graph.negate(parts[0]!) : parts[0]!;
      }
      case "FunctionNode": {
        const { fn, args } = node as FunctionNode;
        const name = fn.name as FunctionName;
        const parts = args.map(convert);
        return parts.length === 1 ? graph.apply(name, parts[0]!) : parts.reduce((a, b) => graph.apply(name, a, b));
      }
      default:
        throw new InputError("invalid", path);
    }
  };

  const tooDeep = (): InputError => new InputError("tooDeep", path, { limit: MAX_DEPTH });
  try {
    const expr = convert(math.parse(masked.join(" ")));
    if (expr.depth > MAX_DEPTH) throw tooDeep();
    return expr;
  } catch (error) {
    // Long chains of definitions can exhaust the stack before their depth is known.
    throw error instanceof RangeError ? tooDeep() : error;
  }
}
