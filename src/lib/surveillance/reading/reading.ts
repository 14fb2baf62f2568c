import type { Locale, Text } from "../../language/text";
import { InputError } from "../../problems/problem";
import { cleanText } from "../files/cell";
import { CHOICES, LABELS, WARNINGS, type Pair } from "./wording";

/** Something detected or assumed, which `{[key]: value}` among the overrides corrects. */
export interface Setting {
  key: string;
  group: "file" | "column";
  label: Text;
  value: string;
  /** Absent for free text. */
  choices?: { value: string; label: Text }[];
  /** The file allows another reading, and no override has settled it. */
  ambiguous: boolean;
  hint?: Text;
}

export interface Place {
  sheet: string;
  row: number;
}

type Values = Record<string, string | number>;
type Subject = keyof typeof LABELS;
type Kind = keyof typeof WARNINGS;

const SHOWN_PER_KIND = 20;

function fill([en, id]: Pair, values: Values = {}): Record<Locale, string> {
  const put = (text: string): string => text.replace(/\{(\w+)\}/g, (_, key: string) => String(values[key] ?? ""));
  return { en: put(en), id: put(id) };
}

function at({ sheet, row }: Place, { en, id }: Record<Locale, string>): Text {
  return {
    en: `${sheet ? `Sheet "${sheet}", row` : "Row"} ${row}: ${en}`,
    id: `${sheet ? `Lembar "${sheet}", baris` : "Baris"} ${row}: ${id}`,
  };
}

/** The record of one pass over a file: what was decided, and what the user should know. */
export class Reading {
  private readonly decided = new Map<string, Setting>();
  private readonly noted = new Map<Kind, { shown: Text[]; count: number }>();
  private readonly said = new Set<string>();

  constructor(
    readonly fileName: string,
    private readonly overrides: Record<string, string>,
  ) {}

  override(key: string): string | undefined {
    return cleanText(this.overrides[key] ?? "") || undefined;
  }

  /** `name` tells apart several settings on one subject, such as the columns. */
  choose<C extends string>(
    subject: Subject,
    choices: readonly C[],
    likeliest: C,
    ambiguous = false,
    { name, hint }: { name?: string; hint?: string } = {},
  ): C {
    const key = name === undefined ? subject : `${subject}:${name}`;
    const given = this.override(key);
    const value = given === undefined ? likeliest : choices.find((choice) => choice === given);
    if (value === undefined) throw new InputError("notOneOf", key, { options: choices.join(", ") });
    this.record({
      key,
      group: subject === "column" ? "column" : "file",
      label: fill(LABELS[subject], { name: name ?? "" }),
      value,
      choices: choices.map((value) => ({ value, label: fill(CHOICES[value] ?? [value, value]) })),
      ambiguous: ambiguous && given === undefined,
      ...(hint ? { hint } : {}),
    });
    return value;
  }

  ask(key: Subject, likeliest: string, ambiguous: boolean): string {
    const given = this.override(key);
    const value = given ?? likeliest;
    this.record({ key, group: "file", label: fill(LABELS[key]), value, ambiguous: ambiguous && given === undefined });
    return value;
  }

  private record(setting: Setting): void {
    const earlier = this.decided.get(setting.key);
    if (!earlier || (setting.ambiguous && !earlier.ambiguous)) this.decided.set(setting.key, setting);
  }

  warn(kind: Kind, values: Values = {}, place?: Place): void {
    const notes = this.noted.get(kind) ?? { shown: [], count: 0 };
    this.noted.set(kind, notes);
    if (++notes.count > SHOWN_PER_KIND) return;
    const text = fill(WARNINGS[kind], values);
    notes.shown.push(place ? at(place, text) : text);
  }

  warnOnce(kind: Kind, values: Values = {}): void {
    const key = JSON.stringify([kind, values]);
    if (!this.said.has(key)) this.warn(kind, values);
    this.said.add(key);
  }

  settings(): Setting[] {
    return [...this.decided.values()];
  }

  warnings(): Text[] {
    return [...this.noted.values()].flatMap(({ shown, count }) =>
      count > shown.length ? [...shown, fill(WARNINGS.more, { count: count - shown.length })] : shown,
    );
  }
}
