import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { useEffect, useRef, useState } from "react";
import { withBase } from "@/lib/base/network/mount-paths";
import { PROBE_HEADER, type Sighting, type Subject } from "@/lib/features/messages/sightings";
import { messageHooks } from "@/lib/formats/messages/format/hooks";
import { findPageTexts, type PageText, type Probe, readProbe, TOOLS } from "./page-texts";

export const OUTLINED = "data-almanac-text";

const MAX_RENDERED = 5000;

function outline(texts: readonly PageText[]): void {
  const elements = new Set(texts.map(({ element }) => element));
  for (const element of document.querySelectorAll(`[${OUTLINED}]`))
    if (!elements.has(element)) element.removeAttribute(OUTLINED);
  for (const { element, subject } of texts)
    if (document.body.contains(element)) element.setAttribute(OUTLINED, "key" in subject ? "message" : "content");
}

/** Notes the messages that are formatted in the browser from now on. */
function useRendered(): () => Sighting[] {
  const router = useRouter();
  const rendered = useRef(new Map<string, Sighting>());
  useEffect(() => {
    const seen = rendered.current;
    messageHooks.markOf = (key) => (run) => {
      if (seen.size >= MAX_RENDERED) seen.delete(seen.keys().next().value ?? "");
      seen.set(`${key}\0${run}`, { subject: { key }, text: run.trim() });
      return run;
    };
    // What is on the page already is thereby formatted once more.
    router.refresh();
    return () => void delete messageHooks.markOf;
  }, [router]);
  return useState(() => () => [...rendered.current.values()])[0];
}

/** `stamp` changes whenever the server has rendered the page anew. */
function useProbe(stamp: unknown): Probe | "failed" | undefined {
  const address = `${usePathname()}?${useSearchParams()}`;
  const [probe, setProbe] = useState<Probe | "failed">();
  useEffect(() => {
    const leaving = new AbortController();
    fetch(withBase(address), { headers: { [PROBE_HEADER]: "1" }, cache: "no-store", signal: leaving.signal })
      .then(async (response) => setProbe(response.status < 500 ? readProbe(await response.text()) : "failed"))
      .catch(() => leaving.signal.aborted || setProbe("failed"));
    return () => leaving.abort();
  }, [address, stamp]);
  return probe;
}

const isInTools = ({ target }: MutationRecord): boolean =>
  Boolean((target instanceof Element ? target : target.parentElement)?.closest(TOOLS));

/** The page's texts that may be edited, outlined and kept up to date. `mayEdit` must keep its identity. */
export function usePageTexts(
  stamp: unknown,
  mayEdit: (subject: Subject) => boolean,
): PageText[] | "failed" | undefined {
  const rendered = useRendered();
  const probe = useProbe(stamp);
  const [texts, setTexts] = useState<PageText[]>();

  useEffect(() => {
    if (typeof probe !== "object") return;
    let frame = 0;
    const scanSoon = (): void => {
      frame ||= requestAnimationFrame(() => {
        frame = 0;
        const found = findPageTexts(probe, rendered()).filter(({ subject }) => mayEdit(subject));
        outline(found);
        setTexts(found);
      });
    };
    const observer = new MutationObserver(
      (records) => records.every((record) => record.attributeName === OUTLINED || isInTools(record)) || scanSoon(),
    );
    observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
    scanSoon();
    return () => {
      observer.disconnect();
      cancelAnimationFrame(frame);
    };
  }, [probe, rendered, mayEdit]);

  useEffect(() => () => outline([]), []);
  return probe === "failed" ? probe : texts;
}
