import dynamic from "next/dynamic";
import { moneyText } from "../fields/money/currency";
import type { AdminPlugin } from "./admin-plugin";

export const fieldsPlugin: AdminPlugin = {
  fields: {
    slug: { Control: dynamic(async () => (await import("../fields/slug/control")).SlugControl) },
    money: { Control: dynamic(async () => (await import("../fields/money/control")).MoneyControl), text: moneyText },
  },
};
