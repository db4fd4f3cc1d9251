import { type MessageFormatElement, parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { type Said, say } from "../../base/errors/say";
import { isPlain } from "./format/format-icu";

type Use = "text" | "number" | "date" | "tag";

const USES: Partial<Record<TYPE, Use>> = {
  [TYPE.argument]: "text",
  [TYPE.select]: "text",
  [TYPE.number]: "number",
  [TYPE.plural]: "number",
  [TYPE.date]: "date",
  [TYPE.time]: "date",
  [TYPE.tag]: "tag",
};

export const PLURAL_FORMS = ["zero", "one", "two", "few", "many", "other"];

export interface Placeholder {
  name: string;
  use: Use;
}

export function parseMessage(text: string, ignoreTag = false): MessageFormatElement[] {
  return parse(text, { locale: new Intl.Locale("en"), requiresOtherClause: false, captureLocation: true, ignoreTag });
}

function walk(
  elements: readonly MessageFormatElement[],
  onlyOther = false,
  found: MessageFormatElement[] = [],
): MessageFormatElement[] {
  for (const element of elements) {
    found.push(element);
    if ("children" in element) walk(element.children, onlyOther, found);
    if ("options" in element)
      for (const [name, option] of Object.entries(element.options))
        if (!onlyOther || name === "other" || element.type === TYPE.select) walk(option.value, onlyOther, found);
  }
  return found;
}

/** None if the text cannot be parsed. */
export function placeholdersOf(text: string, ignoreTag = false): Placeholder[] {
  try {
    return walk(isPlain(text) ? [] : parseMessage(text, ignoreTag)).flatMap((element) => {
      const use = USES[element.type];
      return use && "value" in element ? { name: element.value, use } : [];
    });
  } catch {
    return [];
  }
}

export const hasTags = (text: string): boolean =>
  text.includes("<") && placeholdersOf(text).some(({ use }) => use === "tag");

export const spell = ({ name, use }: Placeholder): string => (use === "tag" ? `<${name}>` : `{${name}}`);

function choiceProblem(element: MessageFormatElement): Said | undefined {
  if (!("options" in element)) return undefined;
  const forms = Object.keys(element.options);
  const form =
    element.type === TYPE.plural
      ? forms.find((name) => !PLURAL_FORMS.includes(name) && !/^=-?\d+$/.test(name))
      : undefined;
  if (form)
    return say("“{form}” is no plural form. In every language they are called {forms}.", {
      form,
      forms: PLURAL_FORMS.join(", "),
    });
  return forms.includes("other")
    ? undefined
    : say("The choice on {placeholder} needs a form called “other”.", { placeholder: `{${element.value}}` });
}

function syntaxProblem(text: string, ignoreTag = false): Said | undefined {
  try {
    return isPlain(text) ? undefined : walk(parseMessage(text, ignoreTag)).map(choiceProblem).find(Boolean);
  } catch (error) {
    const { message, location } = error as Error & { location?: { start: { offset: number } } };
    const values = { reason: message.toLowerCase().replaceAll("_", " "), position: (location?.start.offset ?? 0) + 1 };
    return say("This is not valid ICU MessageFormat: {reason} at character {position}.", values);
  }
}

/** The code passes only what the source uses, so anything else could not be rendered. */
function placeholderProblem(used: Placeholder, offered: readonly Placeholder[]): Said | undefined {
  const placeholder = spell(used);
  const namesakes = offered.filter((other) => spell(other) === placeholder);
  if (offered.length === 0) return say("This message has no {placeholder}. It takes no placeholders.", { placeholder });
  if (namesakes.length === 0) {
    return say("This message has no {placeholder}. It can use {choice}.", {
      placeholder,
      choice: [...new Set(offered.map(spell))].join(", "),
    });
  }
  // A language may need a plural where the source only shows the number.
  const fits = namesakes.some(({ use }) => (use === "date") === (used.use === "date"));
  return fits
    ? undefined
    : say("{placeholder} holds another kind of value in the source, and cannot be formatted like this.", {
        placeholder,
      });
}

/**
 * Why a text cannot be a message, or a translation of the source; `undefined` if it can. Neither may have includes left.
 * If the source has no tags, angle brackets are only text.
 */
export function messageProblem(text: string, source?: string): Said | undefined {
  const ignoreTag = source !== undefined && !hasTags(source);
  const problem = syntaxProblem(text, ignoreTag);
  if (problem || isPlain(text) || source === undefined || text === source || syntaxProblem(source)) return problem;
  const offered = placeholdersOf(source);
  return placeholdersOf(text, ignoreTag)
    .map((used) => placeholderProblem(used, offered))
    .find(Boolean);
}

/** Without those that only a plural's special forms use, which another language may not have. */
function generalPlaceholders(text: string): Placeholder[] {
  const all = placeholdersOf(text);
  if (all.length === 0) return all;
  const names = new Set(
    walk(parseMessage(text), true).map(
      (element) => "value" in element && element.type !== TYPE.literal && element.value,
    ),
  );
  return all.filter(({ name }) => names.has(name));
}

/** What the source uses and the text does not. That can be right, so it is no reason to refuse it. */
export function unusedPlaceholders(text: string, source: string): string[] {
  const used = new Set(placeholdersOf(text).map(spell));
  return [...new Set(generalPlaceholders(source).map(spell))].filter((placeholder) => !used.has(placeholder));
}
