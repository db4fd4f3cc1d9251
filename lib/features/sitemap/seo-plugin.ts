import { hasSeo, SEO_FIELDS } from "../../model/fields/seo-fields";
import type { Plugin, ResourceOptions } from "../../model/types";
import { tableInfo } from "../../schema/table-info";

const FIELDS: ResourceOptions["fields"] = {
  seoTitle: { label: "Title in search results", help: "Left empty, it is the record’s own." },
  seoDescription: { label: "Description" },
  shareImage: { label: "Image for shared links", type: "image", config: { aspect: 1200 / 630 } },
  noindex: { label: "Hide from search engines", help: "The page stays online, and leaves the sitemap." },
};

/** Words the columns of `seo()`, and gives them a section of the form. */
export const seoPlugin: Plugin = {
  name: "seo",
  beforeDefaults: ({ table }) =>
    SEO_FIELDS.every((name) => tableInfo(table).fields.includes(name)) && { fields: FIELDS },
  afterDefaults(resource) {
    const { sections } = resource.admin;
    const loose = SEO_FIELDS.filter((name) => !sections.some(({ fields }) => fields.includes(name)));
    return (
      hasSeo(resource) && {
        admin: {
          sections: [...sections, { title: "Search and sharing", fields: loose }],
          index: { remove: SEO_FIELDS },
        },
      }
    );
  },
};
