import type { Said } from "../../base/errors/say";

export type Prepared = { value: unknown } | { problem: Said };

/** A value as a live read presents it, as a row holds it, or as a write may send it. */
export type ValueForm = "live" | "stored" | "written";
