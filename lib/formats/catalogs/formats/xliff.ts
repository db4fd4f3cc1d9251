import { basename } from "node:path";
import { say } from "../../../base/errors/say";
import { parseLocale } from "../../../base/locale/parse-locale";
import { attributeOf, elementsIn, textIn, type XmlElement } from "../../xliff/parse-xml";
import { type ReadFile, type ReadUnit, readUnits } from "../../xliff/read-units";
import { unescapeFromXml } from "../../xlsx/cell-text";
import { type CatalogFormat, type Dialect, dialectOf } from "../catalog-file";
import { XLIFF_ORIGINAL } from "../export-marks";
import { keepIcu, withLiteralMarkup } from "../icu/keep-icu";
import { isArgument, note, notesIn, type Part } from "../icu/parts";
import { toIcu } from "../icu/to-icu";
import { readAngular } from "../placeholders/angular";
import { TEXT_READERS } from "../placeholders/by-dialect";
import { countSigns } from "../placeholders/count-signs";
import { printfRules } from "../placeholders/printf";
import { scan } from "../placeholders/scan";
import { readSymfony } from "../placeholders/symfony";
import { invalidAt } from "../problems";
import type { Draft, Reading, Section } from "../reading";
import { fillGaps, type InlineText, readInline } from "./xliff-inline";

interface Unit extends Omit<ReadUnit, "source" | "target"> {
  source: InlineText;
  target?: InlineText;
}

type Maker = "almanac" | "angular" | "symfony" | undefined;
type Syntax = Dialect | "angular" | "printf";

const PRINTF = printfRules("c");

const readUnit = (unit: ReadUnit): Unit => ({
  ...unit,
  source: readInline(unit.source, unit),
  target: unit.target && readInline(unit.target, unit),
});

function makerOf(file: XmlElement, units: readonly Unit[], path: string): Maker {
  const original = attributeOf(file, "original") ?? "";
  if (original === XLIFF_ORIGINAL) return "almanac";
  if (/^ng2?\.template$/.test(original) || units.some(({ source }) => /\{VAR_(PLURAL|SELECT)/.test(source.text)))
    return "angular";
  const isNamedLikeSymfony =
    /^[\w+-]+\.[a-z]{2,3}(_\w+)?$/.test(attributeOf(file, "id") ?? "") || path.includes("+intl-icu");
  const isNumbered = units.every(({ element }) => /^\d{1,5}$/.test(attributeOf(element, "id") ?? ""));
  return original === "file.ext" || isNamedLikeSymfony || (isNumbered && basename(path).split(".").length > 2)
    ? "symfony"
    : undefined;
}

function syntaxOf(maker: Maker, texts: string[], path: string): Syntax {
  if (maker === "almanac" || path.includes("+intl-icu")) return "icu";
  if (maker === "angular") return "angular";
  const { icu, onlyIcu, numbered, symfony, i18next, printf } = countSigns(texts);
  if ((maker ? onlyIcu : icu + numbered) > symfony + i18next + printf) return "icu";
  return printf > symfony + i18next ? "printf" : "symfony";
}

/** Symfony looks a message up by its name or else its source, and takes the id for a mere number. */
function keyOf({ element, source }: Unit, maker: Maker): string {
  const [name, id = ""] = [attributeOf(element, "resname", "name"), attributeOf(element, "id")];
  if (maker === "almanac") return unescapeFromXml(name ?? id);
  return name ?? (maker === "symfony" || !id ? source.text : id);
}

function readIcu({ text, gaps }: InlineText, maker: Maker): Part[] {
  const whole = fillGaps([text], gaps)
    .map((part, at, parts) => {
      if (typeof part !== "string") return toIcu([part]);
      // Before a placeholder element, an apostrophe is no ICU quote.
      return isArgument(parts[at + 1]) ? part.replace(/(?<!')'$/, "''") : part;
    })
    .join("");
  if (maker === "almanac") return keepIcu(unescapeFromXml(whole));
  // Only FormatJS has tags. To any other ICU library they are text.
  return [...((whole && withLiteralMarkup(whole)) || keepIcu(whole)), ...notesIn(gaps.flat()).map(note)];
}

function readText(inline: InlineText, { source }: Unit, syntax: Exclude<Syntax, "icu">, locale: string): Part[] {
  const { text, gaps } = inline;
  if (syntax === "angular") return fillGaps(readAngular(text), gaps);
  if (syntax === "printf") return fillGaps(scan(text, PRINTF), gaps);
  return fillGaps(
    syntax === "symfony" ? readSymfony(text, locale, source.text) : TEXT_READERS[syntax](text, locale),
    gaps,
  );
}

function readFile(file: ReadFile, path: string, from?: CatalogFormat): Section {
  const { sourceLocale, targetLocale } = file;
  const units = file.units.map(readUnit);
  const maker = makerOf(file.element, units, path);
  // What an extractor writes has only sources, and is the source language's catalog.
  const isSourceFile =
    !units.some(({ target }) => target) && maker !== "almanac" && (targetLocale ?? sourceLocale) === sourceLocale;
  const textOf = (unit: Unit): InlineText | undefined => (isSourceFile ? unit.source : unit.target);
  const syntax =
    dialectOf(from) ??
    syntaxOf(
      maker,
      units.map((unit) => textOf(unit)?.text ?? ""),
      path,
    );

  function draftOf(unit: Unit, locale: string): Draft {
    const { element, state = "" } = unit;
    if (unit.isPartial && unit.target) {
      const parts = [note(say("This text was left out, because one of its segments is not translated."))];
      return { key: keyOf(unit, maker), line: element.line, parts };
    }
    const inline = textOf(unit) ?? { text: "", gaps: [] };
    const parts = syntax === "icu" ? readIcu(inline, maker) : readText(inline, unit, syntax, locale);
    const isUnfinished = inline.text && !isSourceFile && /^(new|initial|needs-.*)$/.test(state);
    const notes = [element, ...elementsIn(element, "notes")].flatMap((parent) => elementsIn(parent, "note"));
    return {
      key: keyOf(unit, maker),
      line: element.line,
      comment: notes
        .filter((item) => attributeOf(item, "category") !== "location")
        .map(textIn)
        .join("\n"),
      parts: isUnfinished
        ? [...parts, note(say("This text was taken, though its state is “{state}”.", { state }))]
        : parts,
    };
  }

  return {
    locale: parseLocale(isSourceFile ? sourceLocale : targetLocale),
    drafts: (locale) => units.map((unit) => draftOf(unit, locale)),
  };
}

/** XLIFF 1.2 and 2.x. */
export function readXliffCatalog(text: string, path: string, from?: CatalogFormat): Reading {
  const files = readUnits(text, invalidAt);
  const ours = files.find(({ element }) => attributeOf(element, "original") === XLIFF_ORIGINAL);
  const stamp = attributeOf(ours?.element, "build-num") ?? "";
  return {
    format: "xliff",
    sections: files.map((file) => readFile(file, path, from)),
    revision: /^\d+$/.test(stamp) ? Number(stamp) : undefined,
  };
}
