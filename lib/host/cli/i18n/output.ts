import type { Said } from "../../../base/errors/say";

export const DRY_RUN = ["--dry-run", "say what would change, and write nothing"] as const;

export function describePlace(
  { file, line, key }: { file: string; line?: number; key?: string },
  message: Said,
): string {
  return [line ? `${file}:${line}` : file, ...(key === undefined ? [] : [JSON.stringify(key)]), message].join(": ");
}

export const log = (...said: Parameters<typeof describePlace>): void => console.log(describePlace(...said));
