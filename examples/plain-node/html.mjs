import { attributes, escapeHtml } from "almanac-cms/client";

/** Markup that goes into a template as it is. */
export class Html {
  constructor(/** @type {string} */ text) {
    this.text = text;
  }
}

/** @param {unknown} value @returns {string} */
function textOf(value) {
  if (value instanceof Html) return value.text;
  if (Array.isArray(value)) return value.map(textOf).join("");
  if (value && typeof value === "object") return attributes({ ...value });
  return value || value === 0 ? escapeHtml(String(value)) : "";
}

/** Escapes every value, and writes an object as attributes. @type {(parts: TemplateStringsArray, ...values: unknown[]) => Html} */
export const html = (parts, ...values) => new Html(String.raw({ raw: parts }, ...values.map(textOf)));
