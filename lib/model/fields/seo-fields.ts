import type { Field } from "../resources/field";

/** The columns of `seo()`, apart from it so that the browser can know them. */
export const SEO_FIELDS = ["seoTitle", "seoDescription", "shareImage", "noindex"];

export const hasSeo = ({ fields }: { fields: readonly Field[] }): boolean =>
  SEO_FIELDS.every((name) => fields.some((field) => field.name === name));
