// What a front end's page and the page around its frame tell each other. Each checks the other's origin and window.

/** How the marked parts of a page are shown. With `none`, a click on one does what it does for a visitor. */
export type Marks = "none" | "hovered" | "all";

export interface Scroll {
  left: number;
  top: number;
}

/** The page answers each with `done`. */
export type ToPage = { almanac: "set"; marks: Marks; scroll?: Scroll } | { almanac: "refresh"; address: string };

export type FromPage =
  | { almanac: "ready" }
  | { almanac: "done"; isDone: boolean }
  | ({ almanac: "scroll" } & Scroll)
  | { almanac: "follow"; address: string }
  | { almanac: "pick"; field: string | null; message: string | null; link: string | undefined; box: Box };

export interface Box extends Scroll {
  width: number;
  height: number;
}
