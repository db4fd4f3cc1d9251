import type { BookKey } from "./books";
import type { Moment } from "./moment";

export interface Sale {
  name: string;
  start: Moment;
  end: Moment;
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
    percentOff: 40,
    books: ["frankenstein", "hound", "jekyllAndHyde", "dracula", "blackSpider", "phantom"],
  },
];
