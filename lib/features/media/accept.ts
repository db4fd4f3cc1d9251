import { type Said, say } from "../../base/errors/say";
import type { Field } from "../../model/resources/field";

export const SVG = "image/svg+xml";

/** The types that renditions are made from. A picture of another type is a file like any other. */
export const IMAGE_TYPES = [
  ...["jpeg", "png", "apng", "webp", "avif", "gif", "tiff"].map((name) => `image/${name}`),
  SVG,
];

export type FileConfig = {
  /** Types such as `application/pdf`, or families such as `audio/*`. */
  accept?: readonly string[];
};

export type ImageConfig = FileConfig & {
  /** The named sizes that the API offers. The default is all. */
  sizes?: readonly string[];
  /** Width over height. Every crop has this shape. */
  aspect?: number;
};

/** With no list, every type is. */
export function isAccepted(type: string, accept: readonly string[] | undefined): boolean {
  return (
    accept?.some((wanted) => (wanted.endsWith("/*") ? type.startsWith(wanted.slice(0, -1)) : wanted === type)) ?? true
  );
}

export function acceptOf({ custom, config }: Pick<Field, "custom" | "config">): readonly string[] | undefined {
  const { accept } = (config ?? {}) as FileConfig;
  return custom === "image" ? IMAGE_TYPES.filter((type) => isAccepted(type, accept)) : accept;
}

export function typeProblem(
  file: { name: string; type: string },
  accept: readonly string[] | undefined,
): Said | undefined {
  if (isAccepted(file.type, accept)) return undefined;
  return say("By its content, “{name}” is {type}. This field takes {list}.", {
    name: file.name,
    type: file.type,
    list: accept?.join(", "),
  });
}
