import { say } from "../../../base/errors/say";
import { parseLocale } from "../../../base/locale/parse-locale";
import { PO_FORMAT_HEADER, PO_QUOTED_CONTEXT, PO_REVISION_HEADER } from "../export-marks";
import { likelyLocale, localeOfPath } from "../find-locale";
import { countingCategories, fitPlural, fittedPlural, type PluralFit, sampleCategory } from "../icu/fit-plural";
import { keepIcu } from "../icu/keep-icu";
import { note, type Part } from "../icu/parts";
import { flaggedLanguages, readByFlags } from "../placeholders/by-po-flags";
import type { Draft, Reading } from "../reading";
import { parsePluralForms, type PluralForms } from "./plural-forms";
import { parsePoEntries, type PoEntry } from "./po-entries";

const isHeader = ({ msgid, msgctxt, isObsolete }: PoEntry): boolean => !msgid && !msgctxt && !isObsolete;

function unquote(text: string): string {
  try {
    return text.startsWith('"') ? (JSON.parse(text) as string) : text;
  } catch {
    return text;
  }
}

function keyOf({ msgctxt, msgid }: PoEntry): string {
  if (msgctxt === PO_QUOTED_CONTEXT) return unquote(msgid);
  return msgctxt ? `${msgctxt}\u0004${msgid}` : msgid;
}

function fitForms(forms: PluralForms | undefined, locale: string): PluralFit {
  if (forms) return fitPlural(locale, forms.count, forms.pick);
  const categories = countingCategories(locale);
  return fitPlural(locale, categories.length, (count) => categories.indexOf(sampleCategory(locale, count)));
}

function readPlural(forms: Part[][], fit: PluralFit): Part[] {
  const standIn = forms.findLast((parts) => parts.length > 0) ?? [];
  const used = new Set(fit.indexes.values());
  const filled = Array.from({ length: Math.max(forms.length, ...[...used].map((index) => index + 1)) }, (_, index) =>
    forms[index]?.length ? forms[index] : standIn,
  );
  const notes = filled.flatMap((_parts, index) => {
    const form = `msgstr[${index}]`;
    if (used.has(index))
      return forms[index]?.length ? [] : note(say("{form} is empty, so another form stands in for it.", { form }));
    return forms[index]?.length ? note(say("{form} was left out, because no number picks it.", { form })) : [];
  });
  return [...fittedPlural("count", filled, fit), ...notes];
}

export function readPo(text: string, path: string): Reading {
  const all = parsePoEntries(text);
  const head = all.find(isHeader);
  const entries = all.filter((entry) => entry !== head);
  const headerLines = head?.msgstr[0]?.split("\n") ?? [];
  const header = (name: string): string | undefined =>
    headerLines
      .find((line) => line.toLowerCase().startsWith(`${name.toLowerCase()}:`))
      ?.slice(name.length + 1)
      .trim();
  const isIcu = header(PO_FORMAT_HEADER) === "ICU";
  const fileHasFlags = entries.some(({ flags }) => flaggedLanguages(flags).length > 0);
  const pluralForms = parsePluralForms(header("Plural-Forms") ?? "");

  function partsOf(entry: PoEntry, locale: string, fit: () => PluralFit): Part[] {
    const { msgctxt, msgid, msgid_plural: msgidPlural, msgstr, flags } = entry;
    if (!msgstr.some(Boolean)) return [];
    if (entry.isObsolete) return [note(say("This entry is obsolete, and was left out."))];
    if (flags.includes("fuzzy")) return [note(say("This entry is fuzzy, and was left out."))];
    const source = `${msgid}\n${msgidPlural ?? ""}`;
    const forms = msgstr.map((form) =>
      isIcu
        ? keepIcu(msgctxt === PO_QUOTED_CONTEXT ? unquote(form) : form)
        : readByFlags(form, { flags, source, fileHasFlags, locale }),
    );
    return msgidPlural === undefined ? (forms[0] ?? []) : readPlural(forms, fit());
  }

  function drafts(locale: string): Draft[] {
    let fit: PluralFit | undefined;
    return entries.map((entry) => ({
      key: keyOf(entry),
      line: entry.line,
      comment: [entry.comments?.extracted, entry.comments?.translator].filter(Boolean).join("\n"),
      parts: partsOf(entry, locale, () => (fit ??= fitForms(pluralForms, locale))),
    }));
  }

  const translated = entries.filter(({ msgstr }) => msgstr.some(Boolean));
  const messages = [
    entries.length > 0 && translated.length === 0 && say("The file has no translations, so it gives no messages."),
    !pluralForms &&
      translated.some((entry) => entry.msgid_plural !== undefined) &&
      say("The Plural-Forms header is missing or broken, so the forms were taken in the usual order of the language."),
  ];
  const language = header("Language") ?? "";
  const revision = header(PO_REVISION_HEADER) ?? "";
  // Gettext itself goes by the folder, and so a header that was copied from another language goes unnoticed.
  const ofFolder = path.includes("LC_MESSAGES") ? localeOfPath(path) : undefined;
  return {
    format: "po",
    sections: [{ locale: ofFolder ?? likelyLocale(language) ?? parseLocale(language), drafts }],
    notes: messages.flatMap((message) => (message ? { line: head?.line, message } : [])),
    revision: /^\d+$/.test(revision) ? Number(revision) : undefined,
  };
}
