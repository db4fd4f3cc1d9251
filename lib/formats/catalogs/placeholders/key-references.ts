import type { Rule } from "./scan";

const reference = (pattern: RegExp): Rule => ({
  pattern,
  read: ([source, key = ""]) => [{ kind: "reference", keys: [key], source }],
});

export const DOLLAR_REFERENCE = reference(/\$\{([^{}\n]{1,500})\}/y);
export const GOFRAME_REFERENCE = reference(/\{#([^{}\n]{1,500})\}/y);
export const INI_REFERENCE = reference(/%\(([^()\n]{1,500})\)s/y);
