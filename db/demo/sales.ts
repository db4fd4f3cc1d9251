import type { BookKey } from "./books";
import type { Moment } from "./moment";

export interface Sale {
  name: string;
  start: Moment;
  end: Moment;
  /** On each market's own clock. */
  localTime?: boolean;
  percentOff: number;
  books: BookKey[];
}

// Frankenstein is in all three, so one timeline shows an expired, a live and a scheduled version.
export const SALES: readonly Sale[] = [
  {
    name: "Voyages",
    start: { days: -12, hour: 9 },
    end: { days: -7, hour: 18 },
    percentOff: 20,
    books: ["frankenstein", "treasureIsland", "mobyDick", "ibnBattutaTravels"],
  },
  {
    name: "Reading Week",
    start: { days: -2, hour: 9 },
    end: { days: 4, hour: 18 },
    percentOff: 30,
    // Each is translated for every market, so the sale shows in all of them.
    books: ["prideAndPrejudice", "frankenstein", "hound", "alice", "metamorphosis", "aroundTheWorld"],
  },
  {
    name: "Midnight Mysteries",
    start: { days: 7, hour: 0 },
    end: { days: 11, hour: 0 },
    localTime: true,
    percentOff: 40,
    books: ["frankenstein", "hound", "jekyllAndHyde", "dracula", "blackSpider", "phantom"],
  },
];

/** It begins in the middle of Midnight Mysteries, whose price for the book goes on under the new cover. */
export const FILM: { name: string; book: BookKey; start: Moment; end: Moment } = {
  name: "Dracula at the cinema",
  book: "dracula",
  start: { days: 9, hour: 18 },
  end: { days: 30, hour: 18 },
};
