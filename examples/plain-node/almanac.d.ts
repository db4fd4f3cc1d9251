// Written by `almanac types`. Run that again when the site's resources change.
import type { FileValue, Filter, ImageValue, Ref } from "almanac-cms/client";

export type Locale = "en-US" | "de-DE" | "de-CH" | "ja-JP" | "ar-SA";

export type Site = {
  locale: Locale;
  resources: {
    books: {
      fields: {
        id: number;
        title: string;
        authors: Ref<"authors">[];
        synopsis: string | null;
        price: string | null;
        /** Shown struck through while the price is lower. */
        regularPrice: string | null;
        currency: string | null;
        isbn: string | null;
        releaseDate: string | null;
        /** Without one, the shop draws a cover. */
        coverImage: ImageValue | null;
        /** The shop shows it until the book has a cover image. */
        cover: string | null;
        /** HTML, for `richText`. */
        review: string | null;
        version: string;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: {
        authors: "authors";
      };
      sort: "title" | "price" | "regularPrice" | "currency" | "isbn" | "releaseDate" | "cover" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        title?: Filter<string, "text">;
        authors?: Filter<number, "choice">;
        synopsis?: Filter<string, "text">;
        price?: Filter<string | number, "range">;
        regularPrice?: Filter<string | number, "range">;
        currency?: Filter<string, "choice">;
        isbn?: Filter<string, "text">;
        releaseDate?: Filter<string, "range">;
        cover?: Filter<string, "text">;
        review?: Filter<string, "text">;
      };
      hasSlug: false;
    };
    authors: {
      fields: {
        id: number;
        name: string;
        biography: string | null;
        portrait: ImageValue | null;
        version: string;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: Record<never, never>;
      sort: "name" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        name?: Filter<string, "text">;
        biography?: Filter<string, "text">;
      };
      hasSlug: false;
    };
    banners: {
      fields: {
        id: number;
        headline: string;
        text: string | null;
        link: string | null;
        linkText: string | null;
        image: ImageValue | null;
        tone: "green" | "red" | "night";
        version: string;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: Record<never, never>;
      sort: "headline" | "text" | "link" | "linkText" | "tone" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        headline?: Filter<string, "text">;
        text?: Filter<string, "text">;
        link?: Filter<string, "text">;
        linkText?: Filter<string, "text">;
        tone?: Filter<"green" | "red" | "night", "choice">;
      };
      hasSlug: false;
    };
    pages: {
      fields: {
        id: number;
        title: string;
        /** The end of its address. Left empty, it is made from the title. */
        slug: string;
        /** Its address begins with its parent’s. */
        parent: Ref<"pages"> | null;
        /** HTML, for `richText`. */
        body: string | null;
        blocks: Array<{
          id: string;
          type: "hero";
          heading: string;
          text: string | null;
          image: ImageValue | null;
          link: string | null;
          linkText: string | null;
        } | {
          id: string;
          type: "text";
          /** HTML, for `richText`. */
          body: string | null;
        } | {
          id: string;
          type: "picture";
          image: ImageValue;
          caption: string | null;
        } | {
          id: string;
          type: "bookRow";
          heading: string | null;
          books: Ref<"books">[];
        } | {
          id: string;
          type: "columns";
          first: Array<{
            id: string;
            type: "text";
            /** HTML, for `richText`. */
            body: string | null;
          } | {
            id: string;
            type: "picture";
            image: ImageValue;
            caption: string | null;
          }>;
          second: Array<{
            id: string;
            type: "text";
            /** HTML, for `richText`. */
            body: string | null;
          } | {
            id: string;
            type: "picture";
            image: ImageValue;
            caption: string | null;
          }>;
        }>;
        /** Offered below the text. */
        download: FileValue | null;
        /** Left empty, it is the record’s own. */
        seoTitle: string | null;
        seoDescription: string | null;
        shareImage: ImageValue | null;
        /** The page stays online, and leaves the sitemap. */
        noindex: boolean;
        version: string;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: {
        parent: "pages";
        "blocks.books": "books";
      };
      sort: "title" | "slug" | "seoTitle" | "noindex" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        title?: Filter<string, "text">;
        slug?: Filter<string, "text">;
        parent?: Filter<number, "choice">;
        body?: Filter<string, "text">;
        seoTitle?: Filter<string, "text">;
        seoDescription?: Filter<string, "text">;
        noindex?: Filter<boolean, "choice">;
      };
      hasSlug: true;
    };
    home: {
      fields: {
        id: number;
        /** Shown after the sale. A hero at the top takes the place of the shop’s own. */
        blocks: Array<{
          id: string;
          type: "hero";
          heading: string;
          text: string | null;
          image: ImageValue | null;
          link: string | null;
          linkText: string | null;
        } | {
          id: string;
          type: "text";
          /** HTML, for `richText`. */
          body: string | null;
        } | {
          id: string;
          type: "picture";
          image: ImageValue;
          caption: string | null;
        } | {
          id: string;
          type: "bookRow";
          heading: string | null;
          books: Ref<"books">[];
        } | {
          id: string;
          type: "columns";
          first: Array<{
            id: string;
            type: "text";
            /** HTML, for `richText`. */
            body: string | null;
          } | {
            id: string;
            type: "picture";
            image: ImageValue;
            caption: string | null;
          }>;
          second: Array<{
            id: string;
            type: "text";
            /** HTML, for `richText`. */
            body: string | null;
          } | {
            id: string;
            type: "picture";
            image: ImageValue;
            caption: string | null;
          }>;
        }>;
        version: string;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: {
        "blocks.books": "books";
      };
      sort: "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
      };
      hasSlug: false;
    };
    menu: {
      fields: {
        id: number;
        items: Array<{
          id: string;
          type: "page";
          record: Ref<"pages"> | null;
          /** Left empty, it is the title. */
          label: string | null;
        } | {
          id: string;
          type: "book";
          record: Ref<"books"> | null;
          /** Left empty, it is the title. */
          label: string | null;
        } | {
          id: string;
          type: "author";
          record: Ref<"authors"> | null;
          /** Left empty, it is the title. */
          label: string | null;
        } | {
          id: string;
          type: "address";
          label: string;
          address: string;
        }>;
        version: string;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: {
        "items.record": "pages" | "books" | "authors";
      };
      sort: "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
      };
      hasSlug: false;
    };
    redirects: {
      fields: {
        id: number;
        /** A path such as /old-offers. Without a locale, it holds in every locale. */
        from: string;
        /** A path on this site, or a whole address. */
        to: string;
        /** Search engines then replace the old address. One with an end is never permanent. */
        permanent: boolean;
      };
      relations: Record<never, never>;
      sort: "from" | "to" | "permanent" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        from?: Filter<string, "text">;
        to?: Filter<string, "text">;
        permanent?: Filter<boolean, "choice">;
      };
      hasSlug: false;
    };
    settings: {
      fields: {
        id: number;
        contactEmail: string | null;
        paymentMethods: Array<"card" | "invoice" | "transfer">;
        links: Array<{
          id?: string;
          label: string;
          address: string;
        }>;
        locale: Locale;
        fieldLocales?: Record<string, Locale>;
      };
      relations: Record<never, never>;
      sort: "contactEmail" | "id" | "createdAt" | "updatedAt";
      filter: {
        id?: Filter<number, "range">;
        contactEmail?: Filter<string, "text">;
        paymentMethods?: Filter<"card" | "invoice" | "transfer", "choice">;
      };
      hasSlug: false;
    };
  };
};
