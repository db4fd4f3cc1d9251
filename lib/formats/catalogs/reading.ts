// What a format's reader hands to the conversion that all of them share.
import type { CatalogFormat, CatalogNote } from "./catalog-file";
import type { Part } from "./icu/parts";

/** One whose parts print as nothing gives its notes and no entry. */
export interface Draft {
  key: string;
  parts: Part[];
  line?: number;
  comment?: string;
}

export interface Section {
  /** As the content names it. */
  locale?: string;
  /** Plurals depend on the locale, which is settled only once the file has been parsed. */
  drafts(locale: string): Draft[];
}

export interface Reading {
  format: CatalogFormat;
  sections: Section[];
  notes?: CatalogNote[];
  revision?: number;
}
