import { ADMIN_PATH, API_ROOT, isUnder, MEDIA_PATH, withoutBase } from "../../../lib/base/network/mount-paths";
import { PROBE_HEADER } from "../../../lib/features/messages/sightings";
import { findPageTexts, type PageText, type Probe, readProbe } from "../../inline-edit/page-texts";

export interface PageHandlers {
  /** Says whether the element shows a field. */
  pick: (target: Element, texts: PageText[]) => boolean;
  /** Shows another page of the site in the preview. */
  follow: (address: string) => void;
}

const OWN_CONTROLS = "button, summary, input, select, textarea, label, [role=button]";

function isSitePage({ origin, pathname }: URL): boolean {
  const path = origin === location.origin ? withoutBase(pathname) : undefined;
  return path !== undefined && ![ADMIN_PATH, API_ROOT, MEDIA_PATH].some((own) => isUnder(own, path));
}

/**
 * A click on the page goes to its field. Any other link, or any link with Alt, is followed inside the preview. Gives the
 * function to call when the page has changed.
 */
export function watchClicks(page: Document, { pick, follow }: PageHandlers): () => void {
  let probe: Promise<Probe> | undefined;
  // Only for a pointer that is over the page, so that typing costs one rendering.
  const probed = (): Promise<Probe> =>
    (probe ??= fetch(page.URL, {
      ...{ headers: { [PROBE_HEADER]: "1" }, cache: "no-store" },
      ...{ referrer: page.URL, referrerPolicy: "same-origin" },
    })
      .then((response) => response.text())
      .catch(() => "")
      .then(readProbe));

  function go(url: URL): void {
    if (!isSitePage(url)) open(url, "_blank", "noreferrer");
    else if (url.hash && url.pathname === page.location.pathname)
      page.getElementById(url.hash.slice(1))?.scrollIntoView();
    else follow(url.pathname + url.search + url.hash);
  }

  async function onClick(event: MouseEvent): Promise<void> {
    const target = event.target as Element;
    const link = target.closest<HTMLAnchorElement>("a[href]");
    const isSelecting = page.getSelection()?.isCollapsed === false;
    if (event.ctrlKey || event.metaKey || event.shiftKey || (!link && (isSelecting || target.closest(OWN_CONTROLS))))
      return;
    if (link) {
      event.preventDefault();
      event.stopPropagation();
    }
    const isPicked = !event.altKey && pick(target, findPageTexts(await probed(), [], page));
    if (link && !isPicked) go(new URL(link.getAttribute("href") ?? "", page.baseURI));
  }

  /** A search is followed like a link. A form that would change something is not sent. */
  function onSubmit(event: SubmitEvent): void {
    const form = event.target as HTMLFormElement;
    const method = form.getAttribute("method")?.toLowerCase() ?? "get";
    if (method === "dialog") return;
    event.preventDefault();
    event.stopPropagation();
    const url = new URL(form.getAttribute("action") ?? "", page.URL);
    if (method !== "get" || url.origin !== location.origin) return;
    url.search = new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)])).toString();
    go(url);
  }

  page.defaultView?.addEventListener("click", (event) => void onClick(event), { capture: true });
  page.defaultView?.addEventListener("submit", onSubmit, { capture: true });
  page.addEventListener("pointermove", (event) => void (event.movementX !== 0 && probed()));
  return () => void (probe = undefined);
}
