// Reads the plain-text notation of steps into a tree of MathML.
// Anything that it does not understand is shown as it stands, never dropped.

import { withMinus } from "./figures";

export interface MathNode {
  tag: string;
  children: (MathNode | string)[];
  /** The kind of a token, for its look: a function's name, a bracket or a number of the user's. */
  kind?: "name" | "fence" | "value" | "prefix";
}

const node = (tag: string, ...children: MathNode["children"]): MathNode => ({ tag, children });
const row = (items: MathNode[]): MathNode => (items.length === 1 && items[0] ? items[0] : node("mrow", ...items));
/** The row is for Firefox, which does not shrink a script that sets a font of its own. */
const scripted = (tag: string, base: MathNode, script: MathNode) => node(tag, base, node("mrow", script));
const fence = (text: string): MathNode => ({ ...node("mo", text), kind: "fence" });
const bracketed = (inner: MathNode, open = "(", close = ")") => node("mrow", fence(open), inner, fence(close));
const isOperator = (item: MathNode | undefined, among: string) =>
  item?.tag === "mo" && !item.kind && among.includes(String(item.children[0]));

/** What ends a term, and what joins the factors of one. */
const [LOOSE, TIMES] = ["+−±∓=≈≤≥<>,;→", "·×"];
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "|": "|" };
const POWERS: Record<string, string> = { "²": "2", "³": "3", "⁴": "4", "⁻¹": "−1", ᵀ: "T" };
const FUNCTION = /^(a?(sin|cos|tan|cot)h?|atan2|sec|ln|log|exp|min|max|mean)$/;

const LETTER = String.raw`(?![Σᵀ])[\p{L}\p{M}]`;
const TOKEN = new RegExp(
  String.raw`\{[^}]*\}|atan2|\d+(?:\.\d+)?°?|⁻¹|(?:${LETTER})+(?:_(?:${LETTER}|\d)+)?['′″]*|\S`,
  "gu",
);

function symbol(name: string): MathNode {
  const [stem = "", ...below] = name.split("_");
  const base: MathNode = FUNCTION.test(stem) ? { ...node("mi", stem), kind: "name" } : node("mi", stem);
  const index = below.join(",");
  return index ? scripted("msub", base, node(/^\d+$/.test(index) ? "mn" : "mi", index)) : base;
}

/** Without its own brackets, which a fraction's bar or a root's makes needless. */
function bare(item: MathNode): MathNode {
  const [open, inner] = item.children;
  const grouped = typeof open === "object" && open.kind === "fence" && open.children[0] === "(";
  return grouped && item.children.length === 3 && typeof inner === "object" ? inner : item;
}

const figureOf = (item: MathNode | undefined) => (item?.kind === "value" ? String(item.children[0]) : undefined);
const hasSum = (item: MathNode | string): boolean =>
  typeof item === "string" ? item === "Σ" : item.children.some(hasSum);
const startsWithSum = (items: MathNode[]) => items[0]?.children[0] === "Σ";

/** Stacks each "a / b". The numerator is the product before the stroke; the denominator runs to the next sign. */
function fractions(items: MathNode[]): MathNode[] {
  const stroke = items.findIndex((item) => isOperator(item, "/"));
  if (stroke < 0) return items;
  const start = items.findLastIndex((item, i) => i < stroke && isOperator(item, LOOSE)) + 1;
  const overSum = startsWithSum(items.slice(stroke + 1));
  const ends = overSum ? `${LOOSE}/` : `${LOOSE}${TIMES}/`;
  const found = items.findIndex((item, i) => i > stroke + 1 && isOperator(item, ends));
  const end = found < 0 ? items.length : found;
  // In "Σ v / s" each v has its own s.
  const from = start + (startsWithSum(items.slice(start)) && !items.slice(stroke, end).some(hasSum) ? 1 : 0);
  const [above, below] = [items.slice(from, stroke), items.slice(stroke + 1, end)].map((part) =>
    bare(row(signed(part))),
  );
  return fractions([...items.slice(0, from), node("mfrac", above ?? "", below ?? ""), ...items.slice(end)]);
}

/** Brackets a signed value that follows an operator, and a bearing that stands beside anything. */
function signed(items: MathNode[]): MathNode[] {
  return items.map((item, i) => {
    const value = figureOf(item) ?? "";
    const follows = i > 0 && !isOperator(items[i - 1], "=≈≤≥<>,;");
    return (follows && /^[−+]/.test(value)) || (items.length > 1 && /^[NS] /.test(value)) ? bracketed(item) : item;
  });
}

class Reader {
  private readonly tokens: string[];

  constructor(
    formula: string,
    private readonly values?: Record<string, string>,
  ) {
    this.tokens = formula.match(TOKEN) ?? [];
  }

  /** Reads up to a closing bracket, or to the end. */
  sequence(closer?: string): MathNode[] {
    const items: MathNode[] = [];
    while (this.tokens.length > 0 && this.tokens[0] !== closer) {
      const [last, item] = [items.at(-1), this.powers(this.atom())];
      // Symbols may stand side by side; numbers need a sign between them.
      const factor = last && last.tag !== "mo" && last.kind !== "name";
      if (factor && (item.kind === "value" || (last.kind === "value" && item.tag !== "mo")))
        items.push(node("mo", "·"));
      items.push(item);
    }
    this.tokens.shift();
    return signed(fractions(items)).map((item, i, all) =>
      isOperator(item, "+−±") && (i === 0 || isOperator(all[i - 1], LOOSE + TIMES))
        ? { ...item, kind: "prefix" }
        : item,
    );
  }

  private atom(): MathNode {
    const token = this.tokens.shift() ?? "";
    const closer = CLOSERS[token];
    if (closer) return bracketed(node("mrow", ...this.sequence(closer)), token, closer);
    if (token === "√") return node("msqrt", bare(this.atom()));
    if (token.length > 1 && token.startsWith("{")) {
      const name = token.slice(1, -1);
      const value = this.values?.[name];
      if (value !== undefined) return { ...node("mn", withMinus(value)), kind: "value" };
      // A placeholder is one number, even if its name is a whole expression.
      const parts = new Reader(name).sequence();
      const raised = parts.length > 1 && (this.tokens[0] === "^" || POWERS[this.tokens[0] ?? ""]);
      return raised || parts.some((part) => isOperator(part, "+−±")) ? bracketed(row(parts)) : row(parts);
    }
    if (token === "Σ") return { ...node("mi", token), kind: "name" };
    if (token === "_") return scripted("msub", node("mrow"), bare(this.atom()));
    if (/^\d/.test(token)) return node("mn", token);
    return /^\p{L}/u.test(token) ? symbol(token) : node("mo", { "-": "−", "*": "·" }[token] ?? token);
  }

  private powers(base: MathNode): MathNode {
    const [next = ""] = this.tokens;
    const power = POWERS[next];
    if (!power && next !== "^") return base;
    this.tokens.shift();
    const exponent = power ? node("mn", power) : bare(this.atom());
    // A power of 3 m or of −3 must take in the unit and the sign.
    const plain = /^[\d.]+$/.test(figureOf(base) ?? "0");
    return this.powers({
      ...scripted("msup", plain ? base : bracketed(base), exponent),
      kind: base.kind === "name" ? "name" : undefined,
    });
  }
}

/** A formula in symbols or, given values by placeholder, in numbers: its terms, between which a line may break. */
export function readFormula(formula: string, values?: Record<string, string>): MathNode[] {
  const terms: MathNode[] = [];
  for (const item of new Reader(formula, values).sequence()) {
    if (terms.length === 0 || isOperator(item, "+−±=")) terms.push(node("mrow"));
    terms.at(-1)?.children.push(item);
  }
  return terms;
}
