// What the library can be narrowed by. The browser uses these too.

export const KINDS = ["image", "video", "audio", "document", "other"] as const;
export type Kind = (typeof KINDS)[number];

export const USES = ["used", "unused"] as const;
export type Use = (typeof USES)[number];

/** Regular expressions for media types. What fits none is `other`. */
export const TYPES_OF_KIND: Record<Exclude<Kind, "other">, string> = {
  image: "^image/",
  video: "^video/",
  audio: "^audio/",
  document:
    "^text/|^application/(pdf|rtf|epub|msword|x-mobipocket|vnd\\.(ms-(word|excel|powerpoint)|openxmlformats|oasis))",
};

/** What the library's screen keeps in its address, and the chooser in its state. */
export interface Browsing {
  folder?: number;
  q?: string;
  kind?: Kind;
  use?: Use;
  page?: number;
}

export const isFiltered = ({ q, kind, use }: Browsing): boolean => Boolean(q || kind || use);
