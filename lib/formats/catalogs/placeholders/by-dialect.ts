import type { Dialect } from "../catalog-file";
import { readArbText } from "../formats/arb";
import { readWebextText } from "../formats/webext";
import { keepIcu } from "../icu/keep-icu";
import type { Part } from "../icu/parts";
import { NUMBER_IN_BRACES } from "./braces";
import { GO_TEMPLATE } from "./go-template";
import { readI18nextText } from "./i18next";
import { DOLLAR_REFERENCE, GOFRAME_REFERENCE, INI_REFERENCE } from "./key-references";
import { printfRules } from "./printf";
import { readPropertiesText } from "./properties";
import { readRailsText } from "./rails";
import { type Rule, scan } from "./scan";
import { readSymfony } from "./symfony";

export type TextReader = (text: string, locale: string) => Part[];

const by =
  (...rules: Rule[]): TextReader =>
  (text) =>
    scan(text, rules);

/** Go passes a text through printf only if it has arguments, so a date pattern or an encoded URL stays as it is. */
export const goPrintfFor = (text: string): Rule[] =>
  /%-?[YymHM](?![a-zA-Z])|%[\dA-F]{2}%[\dA-F]{2}/.test(text) ? [] : GO_PRINTF;
const GO_PRINTF = printfRules("go");

const byPrintf =
  (...rules: Rule[]): TextReader =>
  (text) =>
    scan(text, [...rules, DOLLAR_REFERENCE, ...goPrintfFor(text)]);

export const TEXT_READERS: Record<Dialect, TextReader> = {
  icu: keepIcu,
  i18next: readI18nextText,
  rails: readRailsText,
  symfony: (text, locale) => readSymfony(text, locale),
  qor: by(GO_TEMPLATE, DOLLAR_REFERENCE),
  "go-i18n": by(GO_TEMPLATE, DOLLAR_REFERENCE),
  kataras: byPrintf(GO_TEMPLATE),
  goopt: byPrintf(GOFRAME_REFERENCE),
  goframe: byPrintf(GOFRAME_REFERENCE),
  lingo: by(NUMBER_IN_BRACES, DOLLAR_REFERENCE),
  beego: byPrintf(INI_REFERENCE),
  crc32: byPrintf(GO_TEMPLATE),
  arb: (text) => readArbText(text),
  webext: (text) => readWebextText(text),
  properties: readPropertiesText,
};
