/** `{@key}` stands for another message. In ICU quotes it is text. */
const INCLUDE = /(?<!')\{@([^{}]+)\}/g;

export const hasIncludes = (text: string): boolean => text.includes("{@");

export function replaceIncludes(text: string, replace: (key: string) => string): string {
  return hasIncludes(text) ? text.replace(INCLUDE, (_include, key: string) => replace(key)) : text;
}
