// A message between its own syntax and ICU. A string is text as the reader of the site sees it.
import { type Said, say } from "../../../base/errors/say";

export interface Argument {
  kind: "argument";
  name: string;
  /** What follows the name in ICU, such as `number, percent`. */
  style?: string;
}

export interface Choice {
  kind: "plural" | "selectordinal" | "select";
  name: string;
  branches: Map<string, Part[]>;
}

export interface Reference {
  kind: "reference";
  /** The first that the file has is meant. */
  keys: string[];
  /** Values for the other message's arguments. */
  values?: ReadonlyMap<string, Part[]>;
  source: string;
}

export type Part =
  string | Argument | Choice | Reference | { kind: "icu"; text: string } | { kind: "note"; message: Said };

const NOT_IN_NAMES = /[^\p{L}\p{M}\p{Nd}_]+|\p{Pattern_Syntax}+/gu;

export const isChoice = (part: Part): part is Choice => typeof part !== "string" && "branches" in part;

export const isArgument = (part: Part | undefined): part is Argument =>
  typeof part === "object" && part.kind === "argument";

export const note = (message: Said): Part => ({ kind: "note", message });

export const keptLiteral = (source: string): Part[] => [
  source,
  note(say("{source} cannot be expressed in ICU, and was kept as literal text.", { source })),
];

/** For a placeholder that ICU can fill, though not with the same name, padding or formatting. */
export const changed = (source: string, name: string): Part =>
  note(say("{source} became {placeholder}, the nearest that ICU has.", { source, placeholder: `{${name}}` }));

export const argumentName = (name: string): string => name.replace(NOT_IN_NAMES, "_") || "_";

export function argument(wanted: string | number, { style, lost }: { style?: string; lost?: string } = {}): Part[] {
  const name = argumentName(String(wanted));
  const source = lost ?? (name === String(wanted) ? undefined : String(wanted));
  return [{ kind: "argument", name, style }, ...(source === undefined ? [] : [changed(source, name)])];
}

export const mapBranches = (choice: Choice, change: (parts: Part[]) => Part[]): Choice => ({
  ...choice,
  branches: new Map([...choice.branches].map(([selector, parts]) => [selector, change(parts)])),
});

export const allParts = (parts: readonly Part[]): Part[] =>
  parts.flatMap((part) => (isChoice(part) ? [part, ...[...part.branches.values()].flatMap(allParts)] : [part]));

export const notesIn = (parts: readonly Part[]): Said[] =>
  allParts(parts).flatMap((part) => (typeof part === "object" && part.kind === "note" ? part.message : []));

export const argumentsIn = (parts: readonly Part[]): string[] =>
  allParts(parts)
    .filter(isArgument)
    .map(({ name }) => name);
