// The frame is of the admin's own origin, so the two speak through the DOM, and no message is sent or listened to.
import { ENTRANCE, entranceTo, previewIn } from "../../../lib/features/preview/live/frame-address";

export interface FramedWindow extends Window {
  /** Set by `SiteTools`. A page without them is loaded again for each change. */
  almanacRefresh?: () => Promise<void>;
}

export interface Frames {
  /** Shows an address with the values that the preview has by now. */
  show: (address: string, preview: string, options: { keepsScroll: boolean; reloads: boolean }) => Promise<void>;
}

const PATIENCE_MS = 30_000;

export function inTime<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("The page did not come.")), PATIENCE_MS);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Looks for something that is about to be there. */
export async function soon<Found>(find: () => Found | null | undefined): Promise<Found | undefined> {
  for (const end = performance.now() + 3000; !find() && performance.now() < end;)
    await new Promise((resolve) => setTimeout(resolve, 15));
  return find() ?? undefined;
}

/** None for a frame that has been sent to another origin. */
const windowOf = (frame: HTMLIFrameElement | undefined): FramedWindow | undefined =>
  frame?.contentDocument?.defaultView ?? undefined;

async function refresherOf(page: FramedWindow | undefined): Promise<FramedWindow["almanacRefresh"]> {
  // A redirect may have dropped the preview from the address, and Next keeps an error page until it is left.
  const isSound = page && previewIn(page.location.href) && page.document.documentElement.id !== "__next_error__";
  return isSound && page.document.querySelector("[data-almanac-live]") ? soon(() => page.almanacRefresh) : undefined;
}

/** Shows a frame that has loaded, in place of those before it. */
export function takePlace(frame: HTMLIFrameElement, title: string): void {
  while (frame.previousSibling) frame.previousSibling.remove();
  frame.title = title;
  frame.classList.remove("invisible");
}

/** `onPage` is given each document that a frame loads. */
export function framesIn(holder: HTMLElement, title: string, onPage: (page: Document) => void): Frames {
  let shown: { frame: HTMLIFrameElement; address: string } | undefined;

  /** The next page loads out of sight, so nothing flashes. A new frame also adds nothing to the browser's history. */
  async function load(address: string, preview: string, keepsScroll: boolean): Promise<void> {
    const frame = Object.assign(document.createElement("iframe"), {
      src: entranceTo(address, preview),
      className: "invisible absolute inset-0 size-full bg-white",
    });
    const loaded = new Promise<void>((resolve, reject) =>
      frame.addEventListener("load", () => {
        const page = frame.contentDocument;
        if (!page) return reject(new Error("The page is not one of this site."));
        if (page.location.pathname.startsWith(ENTRANCE)) return;
        onPage(page);
        resolve();
      }),
    );
    holder.append(frame);
    await inTime(loaded).catch((error: unknown) => {
      frame.remove();
      throw error;
    });
    const before = windowOf(shown?.frame);
    if (before && keepsScroll)
      windowOf(frame)?.scrollTo({ left: before.scrollX, top: before.scrollY, behavior: "instant" });
    takePlace(frame, title);
    shown = { frame, address };
  }

  return {
    async show(address, preview, { keepsScroll, reloads }) {
      const refresh = !reloads && shown?.address === address && (await refresherOf(windowOf(shown.frame)));
      await (refresh ? inTime(refresh()) : load(address, preview, keepsScroll));
    },
  };
}
