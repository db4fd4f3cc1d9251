import { computedTexts } from "../model/fields/computed";
import type { Context, Resource } from "../model/types";
import type { Row } from "../schema/row";
import { formView, type FormView } from "./form-view";

export interface ShowView extends Pick<FormView, "locale" | "titles" | "computed" | "mayEdit"> {
  row: Row;
}

/** A row as it is stored, without its draft. */
export async function showView(
  context: Context,
  resource: Resource,
  address: { id: number; version?: string; locale: string },
): Promise<ShowView> {
  const { locale, titles, mayEdit, row: found } = await formView(context, resource, address);
  const row = found as Row;
  return { locale, titles, mayEdit, row, computed: computedTexts(context, resource, row, resource.admin.show) };
}
