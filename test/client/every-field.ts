// Written by `almanac types`. Run that again when the site's resources change.
import type { Filter, Ref } from "almanac-cms/client";

export type Locale = "en-US" | "de-DE" | "de-CH" | "de-LI" | "it-IT" | "ko-KR";

export type Site = {
  locale: Locale;
  resources: {
    makers: {
      fields: {
        id: number;
        name: string;
        version: string;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: Record<never, never>;
      sort: "name" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        name?: Filter<string, "text">;
      };
      hasSlug: false;
    };
    tags: {
      fields: {
        id: number;
        name: string;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: Record<never, never>;
      sort: "name" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        name?: Filter<string, "text">;
      };
      hasSlug: false;
    };
    products: {
      fields: {
        id: number;
        name: string;
        code: string | null;
        quantity: number;
        price: string | null;
        launchedOn: string | null;
        checkedAt: string | null;
        fragile: boolean | null;
        maker: Ref<"makers"> | null;
        tags: Ref<"tags">[];
        version: string;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: {
        maker: "makers";
        tags: "tags";
      };
      sort: "name" | "code" | "quantity" | "price" | "launchedOn" | "checkedAt" | "fragile" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        name?: Filter<string, "text">;
        code?: Filter<string, "text">;
        quantity?: Filter<number, "range">;
        price?: Filter<string | number, "range">;
        launchedOn?: Filter<string, "range">;
        checkedAt?: Filter<string | Date, "range">;
        fragile?: Filter<boolean, "choice">;
        maker?: Filter<number, "choice">;
        tags?: Filter<number, "choice">;
      };
      hasSlug: false;
    };
    pages: {
      fields: {
        id: number;
        name: string;
        slug: string | null;
        /** HTML, for `richText`. */
        body: string | null;
        version: string;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: Record<never, never>;
      sort: "name" | "slug" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        name?: Filter<string, "text">;
        slug?: Filter<string, "text">;
        body?: Filter<string, "text">;
      };
      hasSlug: false;
    };
    stores: {
      fields: {
        id: number;
        name: string;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: Record<never, never>;
      sort: "name" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        name?: Filter<string, "text">;
      };
      hasSlug: false;
    };
    kits: {
      fields: {
        id: number;
        name: string;
        slug: string;
        colours: Array<"red" | "green" | "blue">;
        parts: Array<{
          id?: string;
          label: string;
          count?: number;
          /** HTML, for `richText`. */
          note?: string | null;
        }>;
        extra: unknown;
        version: string;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: Record<never, never>;
      sort: "name" | "slug" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        name?: Filter<string, "text">;
        slug?: Filter<string, "text">;
        colours?: Filter<"red" | "green" | "blue", "choice">;
      };
      hasSlug: true;
    };
    tallies: {
      fields: {
        id: number;
        total: number | null;
      };
      relations: Record<never, never>;
      sort: "total" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        total?: Filter<number, "range">;
      };
      hasSlug: false;
    };
  };
};
