// The texts are model-translated: they are the German ones, in Swiss spelling.
import type { Author } from "../authors";
import type { Edition } from "../books";
import { GERMAN } from "./de-de";
import type { Translation } from "./translation";

function respell(text: string): string {
  return text.replaceAll("ß", "ss");
}

function swissAuthor({ name, biography }: Author): Author {
  return { name, biography: respell(biography) };
}

function swissEdition({ title, synopsis }: Edition, price: number): Edition {
  return { title: respell(title), synopsis: respell(synopsis), price };
}

export const SWISS_GERMAN = {
  locale: "de-CH",
  currency: "CHF",
  ownsTexts: false,
  authors: {
    shelley: swissAuthor(GERMAN.authors.shelley),
    jacobGrimm: swissAuthor(GERMAN.authors.jacobGrimm),
    wilhelmGrimm: swissAuthor(GERMAN.authors.wilhelmGrimm),
    kafka: swissAuthor(GERMAN.authors.kafka),
    spyri: swissAuthor(GERMAN.authors.spyri),
    gotthelf: swissAuthor(GERMAN.authors.gotthelf),
  },
  books: {
    frankenstein: swissEdition(GERMAN.books.frankenstein, 15.9),
    fairyTales: swissEdition(GERMAN.books.fairyTales, 24.9),
    metamorphosis: swissEdition(GERMAN.books.metamorphosis, 9.9),
    trial: swissEdition(GERMAN.books.trial, 15.9),
    heidi: swissEdition(GERMAN.books.heidi, 14.9),
    blackSpider: swissEdition(GERMAN.books.blackSpider, 11.9),
  },
} satisfies Translation;
