import type { Field } from "../../resources/field";

/** The images in a text are checked, shown and chosen as those of an image field in its place would be. */
export const asImageField = (text: Field): Field => ({ ...text, type: "json", custom: "image", config: undefined });
