// `{@key}` stands for another message. In ICU quotes it is text, and as a choice's branch it is a text that begins with @.
const TOKEN = /''|'[{}<>](?:''|[^'])*'?|\{@[^{}]+\}|[{}]/g;

export const hasIncludes = (text: string): boolean => text.includes("{@");

export function replaceIncludes(text: string, replace: (key: string) => string): string {
  if (!hasIncludes(text)) return text;
  // Braces take turns: one opens an argument, the next a branch of it.
  let depth = 0;
  return text.replace(TOKEN, (token) => {
    depth += Number(token === "{") - Number(token === "}");
    return token.startsWith("{@") && depth % 2 === 0 ? replace(token.slice(2, -1)) : token;
  });
}

export function includedKeys(text: string): string[] {
  const keys: string[] = [];
  replaceIncludes(text, (key) => (keys.push(key), ""));
  return keys;
}
