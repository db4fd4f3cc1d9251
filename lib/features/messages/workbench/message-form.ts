// A message as boxes of plain text, one for each plural form or choice, so that a translator needs no ICU. In a box,
// `{name}`, `<tag>` and `#` are placeholders, and an apostrophe is only ever an apostrophe.
import { type MessageFormatElement, TYPE } from "@formatjs/icu-messageformat-parser";
import { parseMessage } from "../../../formats/messages/check-message";
import { pluralForms, type PluralType } from "./plural-samples";

export interface Choice {
  argument: string;
  type: PluralType | "select";
  options: [name: string, form: MessageForm][];
}

export type MessageForm = string | Choice;

/** A box, by the option taken at each choice on the way to it. */
export interface Box {
  path: { choice: Choice; option: string }[];
  text: string;
}

const MAX_BOXES = 40;
const KEYWORDS = { cardinal: "plural", ordinal: "selectordinal", select: "select" };

class NeedsIcu extends Error {}

/** `count` is the argument that a `#` here stands for. */
type Piece = { element: MessageFormatElement; count?: string };

function print(pieces: readonly Piece[], text: string, innermost: string | undefined): string {
  const printOne = ({ element, count }: Piece): string => {
    if (element.type === TYPE.pound) return count === innermost ? "#" : `{${count}, number}`;
    if ("options" in element) throw new NeedsIcu();
    if (element.type === TYPE.tag)
      return `<${element.value}>${print(
        element.children.map((child) => ({ element: child, count })),
        text,
        innermost,
      )}</${element.value}>`;
    if (element.type !== TYPE.literal) return text.slice(element.location?.start.offset, element.location?.end.offset);
    if (/[{}]|<[/a-z]/i.test(element.value) || (innermost && element.value.includes("#"))) throw new NeedsIcu();
    return element.value;
  };
  return pieces.map(printOne).join("");
}

/** Pulls each choice out to the top, so that every box holds a whole sentence. */
function hoist(pieces: readonly Piece[], text: string, budget: { boxes: number }, innermost?: string): MessageForm {
  const at = pieces.findIndex(({ element }) => "options" in element);
  const found = pieces[at];
  if (!found || !("options" in found.element)) {
    if (--budget.boxes < 0) throw new NeedsIcu();
    return print(pieces, text, innermost);
  }
  const { element } = found;
  if (element.type === TYPE.plural && element.offset !== 0) throw new NeedsIcu();
  const type = element.type === TYPE.plural ? (element.pluralType ?? "cardinal") : "select";
  const count = type === "select" ? undefined : element.value;
  const options = Object.entries(element.options).map(([name, option]): [string, MessageForm] => {
    const inner = option.value.map((child) => ({ element: child, count }));
    return [name, hoist([...pieces.slice(0, at), ...inner, ...pieces.slice(at + 1)], text, budget, count)];
  });
  return { argument: element.value, type, options };
}

/** `undefined` if only ICU itself can say it, or it cannot be parsed. */
export function toForm(text: string): MessageForm | undefined {
  try {
    return hoist(
      parseMessage(text).map((element) => ({ element })),
      text,
      { boxes: MAX_BOXES },
    );
  } catch {
    return undefined;
  }
}

const optionOf = ({ options }: Choice, name: string): MessageForm | undefined =>
  options.find(([other]) => other === name)?.[1];

/** The source's choices with the locale's plural forms, holding as much of a translation as there is. */
export function formFor(locale: string, source: MessageForm, translation: MessageForm = ""): MessageForm {
  const shape = typeof translation === "string" ? source : translation;
  if (typeof shape === "string") return translation;
  const given = shape.options.map(([name]) => name);
  const names =
    shape.type === "select"
      ? given
      : [...given.filter((name) => name.startsWith("=")), ...pluralForms(locale, shape.type)];
  const within = (form: MessageForm, name: string): MessageForm =>
    typeof form === "string"
      ? form
      : form.argument === shape.argument
        ? (optionOf(form, name) ?? optionOf(form, "other") ?? "")
        : "";
  return {
    ...shape,
    options: names.map((name) => [name, formFor(locale, within(source, name), within(translation, name))]),
  };
}

export function boxesOf(form: MessageForm, path: Box["path"] = []): Box[] {
  return typeof form === "string"
    ? [{ path, text: form }]
    : form.options.flatMap(([option, inner]) => boxesOf(inner, [...path, { choice: form, option }]));
}

/** The source's text for the same case as a box, or else for its general one. */
export function sourceFor(source: MessageForm, path: Box["path"]): string {
  if (typeof source === "string") return source;
  const taken = path.find(({ choice }) => choice.argument === source.argument)?.option ?? "other";
  return sourceFor(optionOf(source, taken) ?? optionOf(source, "other") ?? "", path);
}

export function withText(form: MessageForm, [step, ...rest]: Box["path"], text: string): MessageForm {
  if (typeof form === "string" || !step) return text;
  return {
    ...form,
    options: form.options.map(([name, inner]) => [name, name === step.option ? withText(inner, rest, text) : inner]),
  };
}

/** Gives an exact number such as `=0` a form of its own in the outermost plural, or takes that away. */
export function toggleExact(form: MessageForm, exact: string): MessageForm {
  if (typeof form === "string") return form;
  if (form.type === "select")
    return { ...form, options: form.options.map(([name, inner]) => [name, toggleExact(inner, exact)]) };
  const others = form.options.filter(([name]) => name !== exact);
  return {
    ...form,
    options: others.length < form.options.length ? others : [[exact, optionOf(form, "other") ?? ""], ...others],
  };
}

/** ICU takes an apostrophe before a special character as the start of a quotation, so there it is doubled. */
const escapeApostrophes = (text: string, isInChoice: boolean): string =>
  text.replace(/'+/g, (run, at: number) =>
    run.length > 1 || /[{}<>#]/.test(text[at + 1] ?? (isInChoice ? "}" : "")) ? run + run : run,
  );

/** With every box empty, the message is. */
export function toIcu(form: MessageForm, isInChoice = false): string {
  if (typeof form === "string") return escapeApostrophes(form, isInChoice);
  if (!isInChoice && boxesOf(form).every(({ text }) => !text)) return "";
  return `{${form.argument}, ${KEYWORDS[form.type]}, ${form.options.map(([name, inner]) => `${name} {${toIcu(inner, true)}}`).join(" ")}}`;
}
