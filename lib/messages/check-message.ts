import { type MessageFormatElement, parse, TYPE } from "@formatjs/icu-messageformat-parser";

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

interface Placeholder {
  name: string;
  use: Use;
}

function placeholdersIn(elements: readonly MessageFormatElement[]): Placeholder[] {
  return elements.flatMap((element) => {
    const use = USES[element.type];
    const own = use && "value" in element ? [{ name: element.value, use }] : [];
    const branches = "options" in element ? Object.values(element.options).flatMap((option) => option.value) : [];
    return [...own, ...placeholdersIn("children" in element ? element.children : branches)];
  });
}

const spell = ({ name, use }: Placeholder): string => (use === "tag" ? `<${name}>` : `{${name}}`);

function syntaxProblem(error: unknown): string {
  const { message, location } = error as Error & { location?: { start: { offset: number } } };
  const place = location ? ` at character ${location.start.offset + 1}` : "";
  return `This is not valid ICU MessageFormat: ${message.toLowerCase().replaceAll("_", " ")}${place}.`;
}

/** The code passes only what the source uses, so anything else could not be rendered. */
function placeholderProblem(used: Placeholder, offered: readonly Placeholder[]): string | undefined {
  const namesakes = offered.filter((placeholder) => spell(placeholder) === spell(used));
  if (namesakes.length === 0) {
    const choice = [...new Set(offered.map(spell))].join(", ");
    return `This message has no ${spell(used)}. ${choice ? `It can use ${choice}.` : "It takes no placeholders."}`;
  }
  const fits = namesakes.some(({ use }) => use === used.use || (use === "number" && used.use === "text"));
  return fits ? undefined : `${spell(used)} is a ${namesakes[0]?.use} here, and cannot be used as a ${used.use}.`;
}

/** Why a text cannot be a message, or a translation of the source; `undefined` if it can. */
export function messageProblem(text: string, source?: string): string | undefined {
  let used: Placeholder[];
  try {
    used = placeholdersIn(parse(text, { locale: new Intl.Locale("en") }));
  } catch (error) {
    return syntaxProblem(error);
  }
  if (source === undefined || messageProblem(source)) return undefined;
  const offered = placeholdersIn(parse(source, { locale: new Intl.Locale("en") }));
  return used.map((placeholder) => placeholderProblem(placeholder, offered)).find(Boolean);
}
