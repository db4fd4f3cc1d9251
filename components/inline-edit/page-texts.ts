import { groupBy } from "@/lib/base/collections/group-by";
import { readNotes, type Sighting, type Subject, withoutNotes } from "@/lib/features/messages/sightings";
import { UI_SCOPE } from "../ui/use-portal";

const ATTRIBUTES = ["placeholder", "alt", "title", "aria-label"];

/** The tools' own words are not the page's. */
export const TOOLS = `.${UI_SCOPE}`;

/** A text node or an attribute. */
interface Carrier {
  element: Element;
  text: string;
  /** What kind of place it is in, which tells equal texts apart. */
  place: string;
}

export interface Probe {
  /** The probe's carriers, by their text without the notes. */
  placed: Map<string, (Carrier & { sightings: Sighting[] })[]>;
  /** Also those that the page holds back for later, such as a dialog's. */
  sightings: Sighting[];
}

const describe = (element: Element | null): string => `${element?.tagName} ${element?.getAttribute("class")}`;

function* carriersIn(element: Element): Generator<Carrier> {
  if (element.matches(`script, style, noscript, template, ${TOOLS}`)) return;
  const carrier = (text: string | null, kind: string): Carrier[] =>
    text?.trim()
      ? [{ element, text: text.trim(), place: [kind, describe(element), describe(element.parentElement)].join() }]
      : [];
  for (const name of ATTRIBUTES) yield* carrier(element.getAttribute(name), name);
  if (element.matches("meta[name=description]")) yield* carrier(element.getAttribute("content"), "content");
  if (element.matches("input:is([type=submit], [type=button], [type=reset])"))
    yield* carrier(element.getAttribute("value"), "value");
  for (const child of element.childNodes) {
    if (child.nodeType === Node.TEXT_NODE) yield* carrier(child.nodeValue, "text");
    else if (child.nodeType === Node.ELEMENT_NODE) yield* carriersIn(child as Element);
  }
}

export function readProbe(html: string): Probe {
  const page = new DOMParser().parseFromString(html, "text/html");
  const carriers = [...carriersIn(page.documentElement)].map(({ text, ...carrier }) => ({
    ...carrier,
    text: withoutNotes(text).trim(),
    sightings: readNotes(text),
  }));
  return { placed: groupBy(carriers, ({ text }) => text), sightings: readNotes(html) };
}

export const idOf = (subject: Subject): string => JSON.stringify(subject);

export interface PageText extends Sighting {
  element: Element;
}

/**
 * What each text of the page is. A text that the probe has in the same kind of place is settled by that, and among
 * several by their order. One that came about in the browser goes by its words alone, so it may have several candidates.
 */
export function findPageTexts(probe: Probe, rendered: readonly Sighting[], page = document): PageText[] {
  const byText = groupBy([...rendered, ...probe.sightings], ({ text }) => text);
  const carriers = [...carriersIn(page.documentElement)];
  const twinsOf = groupBy(carriers, ({ place, text }) => place + text);

  function sightingsIn(carrier: Carrier): Sighting[] {
    const { text, place } = carrier;
    const alike = probe.placed.get(text)?.filter((other) => other.place === place) ?? [];
    const twins: Carrier[] = twinsOf.get(place + text) ?? [];
    const twin = alike.length === twins.length ? alike[twins.indexOf(carrier)] : undefined;
    if (twin) return twin.sightings.length > 0 ? twin.sightings : rendered.filter((part) => part.text === text);
    if (alike.length > 0) return alike.flatMap(({ sightings }) => sightings);
    return byText.get(text) ?? rendered.filter((part) => part.text.length > 2 && text.includes(part.text));
  }

  return carriers.flatMap((carrier) =>
    sightingsIn(carrier).map((sighting) => ({ ...sighting, element: carrier.element })),
  );
}
