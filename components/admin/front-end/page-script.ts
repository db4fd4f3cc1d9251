// These two are sent as their source, so they can use nothing from outside themselves.
import type { FromPage, ToPage } from "./messages";

interface Names {
  parameter: string;
  field: string;
  message: string;
}

/** Runs in a front end's page during a preview. It trusts only a parent from the origin that it was loaded from. */
export function pageScript(names: Names): void {
  const admin = new URL((document.currentScript as HTMLScriptElement).src).origin;
  const site = window as { almanacRefresh?: (address: string) => unknown };
  const marked = `[${names.field}], [${names.message}]`;
  const tell = (message: FromPage): void => parent.postMessage(message, admin);

  // From here on, no referrer and no script that reads the address gets the token.
  const address = new URL(location.href);
  address.searchParams.delete(names.parameter);
  history.replaceState(history.state, "", address);
  if (parent === window) return;

  let isPicking = false;
  // A sheet that is made by script needs no place in the site's content security policy.
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];

  async function obey(order: ToPage): Promise<boolean> {
    if (order.almanac === "refresh") {
      await site.almanacRefresh?.(order.address);
      return site.almanacRefresh !== undefined;
    }
    isPicking = order.marks !== "none";
    const all = `:is(${marked}) { outline: 1.5px dashed #6d66f0; outline-offset: 2px }`;
    const hovered = `:is(${marked}):hover:not(:has(:is(${marked}):hover)) { outline: 2px solid #6d66f0; outline-offset: 2px; cursor: pointer }`;
    sheet.replaceSync(isPicking ? (order.marks === "all" ? all : "") + hovered : "");
    if (order.scroll) scrollTo({ ...order.scroll, behavior: "instant" });
    return true;
  }

  function onClick(event: MouseEvent): void {
    const target = event.target as Element;
    const anchor = target.closest<HTMLAnchorElement>("a[href]:not([download])");
    const isWithin = anchor?.hash && anchor.href.split("#")[0] === location.href.split("#")[0];
    const link = anchor && /^https?:/.test(anchor.href) && !isWithin ? anchor.href : undefined;
    const isSelecting = !anchor && getSelection()?.isCollapsed === false;
    const mark = isPicking && !event.altKey && !isSelecting ? target.closest(marked) : null;
    if (event.ctrlKey || event.metaKey || event.shiftKey || !(mark || link)) return;
    event.preventDefault();
    event.stopPropagation();
    if (!mark) return tell({ almanac: "follow", address: link as string });
    const { left, top, width, height } = mark.getBoundingClientRect();
    const [field, message] = [mark.getAttribute(names.field), mark.getAttribute(names.message)];
    tell({ almanac: "pick", field, message, link, box: { left, top, width, height } });
  }

  /** A search is followed like a link. A form that would change something is not sent. */
  function onSubmit(event: SubmitEvent): void {
    const form = event.target as HTMLFormElement;
    const said = (name: string): string =>
      event.submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? "";
    const method = said("method").toLowerCase() || "get";
    if (method === "dialog") return;
    event.preventDefault();
    event.stopPropagation();
    const url = new URL(said("action"), location.href);
    url.search = String(new URLSearchParams(new FormData(form, event.submitter) as never));
    if (method === "get") tell({ almanac: "follow", address: url.href });
  }

  addEventListener("message", ({ origin, source, data }: MessageEvent<ToPage | undefined>) => {
    if (origin !== admin || source !== parent || !data?.almanac) return;
    void obey(data)
      .catch(() => false)
      .then((isDone) => tell({ almanac: "done", isDone }));
  });
  addEventListener("click", onClick, { capture: true });
  addEventListener("submit", onSubmit, { capture: true });
  addEventListener("scroll", () => tell({ almanac: "scroll", left: scrollX, top: scrollY }));
  tell({ almanac: "ready" });
}

/** Runs in a preview link's page, around the frame. Each page that is followed gets an address, and a token, of its own. */
export function linkPageScript(frontEnds: readonly string[]): void {
  addEventListener("message", ({ origin, source, data }: MessageEvent<FromPage | undefined>) => {
    const frame = document.querySelector("iframe");
    if (!frame || source !== frame.contentWindow || origin !== new URL(frame.src).origin) return;
    if (data?.almanac !== "follow" || !/^https?:\/\//.test(data.address)) return;
    if (frontEnds.includes(new URL(data.address).origin)) location.search = `to=${encodeURIComponent(data.address)}`;
    else open(data.address, "_blank", "noreferrer");
  });
}
