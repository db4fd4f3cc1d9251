/** By hand, because an object would put keys that are numbers first. */
export function flatJson(members: readonly (readonly [string, string | number])[]): string {
  const lines = members.map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  return lines.length > 0 ? `{\n${lines.join(",\n")}\n}\n` : "{}\n";
}
