// A comment is plain text, in which "@" and a name is a mention. The browser uses this too.

export interface Person {
  id: string;
  name: string;
}

export interface TextPart {
  text: string;
  person?: Person;
}

export const MAX_COMMENT_LENGTH = 5000;

/** Of the scripts that put spaces between words. In the others, a name may touch the words around it. */
const WORD = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}\d]/u;

/** The "@" of an address begins no mention. */
export const beginsMention = (text: string, at: number): boolean => text[at] === "@" && !WORD.test(text[at - 1] ?? "");

/** The longest name that fits is meant, and of two people with one name the earlier. */
export function splitMentions(text: string, people: readonly Person[]): TextPart[] {
  const longestFirst = people.toSorted((a, b) => b.name.length - a.name.length);
  const parts: TextPart[] = [];
  let from = 0;
  for (let at = text.indexOf("@"); at >= 0; at = text.indexOf("@", Math.max(at + 1, from))) {
    const fits = ({ name }: Person): boolean =>
      text.startsWith(name, at + 1) && !WORD.test(text[at + 1 + name.length] ?? "");
    const person = beginsMention(text, at) && longestFirst.find(fits);
    if (!person) continue;
    parts.push({ text: text.slice(from, at) }, { text: `@${person.name}`, person });
    from = at + 1 + person.name.length;
  }
  return [...parts, { text: text.slice(from) }].filter((part) => part.text);
}
