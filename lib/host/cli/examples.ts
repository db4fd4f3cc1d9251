/** The end of a command's help. Each line is what follows `almanac`. */
export function examples(...lines: string[]): ["after", string] {
  const heading = lines.length === 1 ? "Example" : "Examples";
  return ["after", `\n${heading}:\n${lines.map((line) => `  almanac ${line}`).join("\n")}`];
}
