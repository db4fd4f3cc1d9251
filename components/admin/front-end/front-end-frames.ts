// A front end's page in a frame of the admin. It is of another origin, so the two speak through messages.
import { FRAME_SANDBOX, isWholeAddress, onFrontEnd, withToken } from "../../../lib/base/network/front-ends";
import { parseId } from "../../../lib/schema/row";
import { inTime, takePlace } from "../live-preview/frames";
import type { Box, FromPage, Marks, Scroll, ToPage } from "./messages";

export type Mark = { key: string } | { resource: string; id: number; field: string };

interface Options {
  title: string;
  frontEnds: readonly string[];
  marks: Marks;
  /** Says whether it has done something about the click. The box is in the frame. */
  pick: (mark: Mark, box: Box) => boolean;
  /** Is given another page of a front end. */
  follow: (address: string) => void;
}

export interface FrontEndFrames {
  show: (page: URL, token: string, options: { keepsScroll: boolean; reloads: boolean }) => Promise<void>;
  setMarks: (marks: Marks) => void;
  close: () => void;
}

interface Framed {
  frame: HTMLIFrameElement;
  page: URL;
  /** Its script has spoken. A page without the script is still shown, and loaded again for each change. */
  isListening: boolean;
  scroll?: Scroll;
  /** The page answers in the order in which it finishes, and is asked one slow thing at a time. */
  waiting: ((isDone: boolean) => void)[];
}

function markOf(field: unknown, message: unknown): Mark | undefined {
  const [, resource, digits, path] = /^([^/]+)\/(\d+)\/(.+)$/.exec(String(field)) ?? [];
  const id = parseId(digits);
  if (resource && id && path) return { resource, id, field: path };
  return typeof message === "string" && message ? { key: message } : undefined;
}

function ask({ frame, page, isListening, waiting }: Framed, order: ToPage): Promise<boolean> {
  if (!isListening || !frame.contentWindow) return Promise.resolve(false);
  frame.contentWindow.postMessage(order, page.origin);
  return inTime(new Promise((resolve) => waiting.push(resolve)));
}

export function frontEndFrames(holder: HTMLElement, options: Options): FrontEndFrames {
  let { marks } = options;
  let shown: Framed | undefined;
  let coming: Framed | undefined;

  function go(address: unknown): void {
    if (typeof address !== "string" || !isWholeAddress(address)) return;
    const page = onFrontEnd(options, address);
    if (page) options.follow(page.href);
    else open(address, "_blank", "noreferrer");
  }

  function onMessage({ origin, source, data }: MessageEvent<FromPage | undefined>): void {
    const from = [shown, coming].find((one) => source && one?.frame.contentWindow === source);
    if (!from || origin !== from.page.origin) return;
    if (data?.almanac === "ready") {
      from.isListening = true;
      // A script that comes after the page has loaded.
      if (from === shown) ask(from, { almanac: "set", marks }).catch(() => "The next change loads it again.");
    } else if (data?.almanac === "done") from.waiting.shift()?.(data.isDone === true);
    else if (data?.almanac === "scroll") from.scroll = { left: Number(data.left), top: Number(data.top) };
    else if (data?.almanac === "follow") go(data.address);
    else if (data?.almanac === "pick") {
      const mark = markOf(data.field, data.message);
      const { left, top, width, height } = new DOMRect(
        data.box?.left,
        data.box?.top,
        data.box?.width,
        data.box?.height,
      );
      if (!mark || marks === "none" || !options.pick(mark, { left, top, width, height })) go(data.link);
    }
  }

  /** The next page loads out of sight, so nothing flashes. One that a later page has overtaken is dropped. */
  async function load(page: URL, token: string, keepsScroll: boolean): Promise<void> {
    const frame = Object.assign(document.createElement("iframe"), {
      ...{ sandbox: FRAME_SANDBOX, referrerPolicy: "no-referrer", src: withToken(page, token) },
      className: "invisible absolute inset-0 size-full bg-white",
    });
    const next: Framed = (coming = { frame, page, isListening: false, waiting: [] });
    try {
      await inTime(new Promise((resolve) => holder.appendChild(frame).addEventListener("load", resolve)));
      next.scroll = keepsScroll ? shown?.scroll : undefined;
      if (coming === next) await ask(next, { almanac: "set", marks, scroll: next.scroll });
    } catch (error) {
      frame.remove();
      if (coming === next) throw error;
    }
    if (coming !== next) return frame.remove();
    // The page's own script has sent the frame elsewhere, without the token.
    frame.addEventListener("load", () => (next.isListening = false));
    takePlace(frame, options.title);
    shown = next;
  }

  addEventListener("message", onMessage);
  return {
    async show(page, token, { keepsScroll, reloads }) {
      const same = !reloads && shown === coming && shown?.page.href === page.href ? shown : undefined;
      const order = { almanac: "refresh", address: withToken(page, token) } as const;
      const isRefreshed = same && (await ask(same, order).catch(() => false));
      if (!isRefreshed && (!same || coming === same)) await load(page, token, keepsScroll);
    },
    setMarks(next) {
      marks = next;
      if (shown) ask(shown, { almanac: "set", marks }).catch(() => "The next change loads it again.");
    },
    close() {
      removeEventListener("message", onMessage);
      coming = undefined;
    },
  };
}
