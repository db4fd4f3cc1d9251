import dynamic from "next/dynamic";
import { createElement } from "react";
import { hasSeo } from "../../../lib/model/fields/seo-fields";
import { moneyText } from "../fields/money/currency";
import type { AdminPlugin } from "./admin-plugin";

const SearchPreview = dynamic(async () => (await import("../form/search-preview")).SearchPreview);

export const fieldsPlugin: AdminPlugin = {
  slots: { editAside: { searchPreview: (form) => hasSeo(form.resource) && createElement(SearchPreview, form) } },
  fields: {
    slug: { Control: dynamic(async () => (await import("../fields/slug/control")).SlugControl) },
    money: { Control: dynamic(async () => (await import("../fields/money/control")).MoneyControl), text: moneyText },
  },
};
