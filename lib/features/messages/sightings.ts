// How the editor finds messages and content on a page whose code only calls `t()` and `content()`.
//
// The page that an editor sees is the one that a visitor gets, without markers. Beside it, the editor's script fetches a
// probe: the same page, rendered once more with a note after each text that says what it is. It reads the notes, and
// looks for those texts in the real page. Texts that are rendered in the browser are noted as they are formatted.
import type { Mark } from "../../formats/messages/format/hooks";

/** Its version and its locale are those that the text comes from. */
export interface FieldSubject {
  resource: string;
  id: number;
  version?: string;
  locale?: string;
  field: string;
  /** For a field inside a list: the types of the items on its path. */
  kind?: string[];
}

export type Subject = { key: string } | FieldSubject;

export interface Sighting {
  subject: Subject;
  /** One run of the text that it was rendered to. */
  text: string;
}

export const PROBE_HEADER = "x-almanac-probe";

/** next-intl hands a request's formats to the formatter, in server and client components alike. This one marks a probe. */
export const PROBE_FORMATS = { number: { almanacProbe: {} } };

export const isProbe = (formats: { number?: object } | undefined): boolean => "almanacProbe" in (formats?.number ?? {});

const NOTE = /__almanac([\da-f]+)__/g;

export const withoutNotes = (text: string): string => text.replace(NOTE, "");

/** A note is in hexadecimal, so that it reads the same in HTML, in JSON and in a URL. */
export function noting(subject: Subject): Mark {
  return (run) => {
    const text = withoutNotes(run).trim();
    const bytes = new TextEncoder().encode(JSON.stringify({ subject, text }));
    return text ? `${run}__almanac${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}__` : run;
  };
}

export function readNotes(probe: string): Sighting[] {
  return [...new Set(Array.from(probe.matchAll(NOTE), ([, digits = ""]) => digits))].flatMap((digits) => {
    try {
      const bytes = Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
      const { subject, text } = JSON.parse(new TextDecoder().decode(bytes)) as Sighting;
      const isWhole = Object.values({ ...subject })
        .flat()
        .every((value) => typeof value !== "object");
      return isWhole && typeof text === "string" && ("key" in subject || "field" in subject) ? { subject, text } : [];
    } catch {
      // The page may show a visitor's text that only looks like a note.
      return [];
    }
  });
}
