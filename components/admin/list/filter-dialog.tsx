"use client";
import { type ReactNode, type SubmitEvent, useState } from "react";
import { INCOMPLETE_DATE } from "@/lib/base/time/wall-entry";
import { type Field, filterKindOf } from "@/lib/model/resources/field";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { FieldControl } from "../fields/field-control";
import { useSite } from "../site-context";
import { filterKey, offeredOperators } from "./filter-keys";
import { useList } from "./list-context";

/** The field whose control takes a condition's value. */
function askingField(field: Field): Field {
  const plain = { ...field, custom: undefined, required: false };
  if (filterKindOf(field) === "text") return { ...plain, type: "text", maxLength: 200 };
  if (plain.type === "dateTime") return { ...plain, type: "date" };
  return plain.type === "relation" ? { ...plain, many: true } : plain;
}

function toEntry({ type }: Field, text = ""): unknown {
  const items = text.split(",").filter(Boolean);
  return type === "relation" ? items.map(Number) : type === "selectMany" ? items : text;
}

export function FilterDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useText();
  const { timeZone: zone } = useSite();
  const { resource, view, query } = useList();
  const [filters, setFilters] = useState(view.state.filters);
  const [wasTried, setTried] = useState(false);
  const fields = resource.admin.filters.flatMap((name) => resource.fields.filter((field) => field.name === name));

  function problemOf({ type }: Field, text = ""): string | undefined {
    if (text === INCOMPLETE_DATE) return t("Enter a whole date.");
    const pattern = type === "integer" ? /^([+-]?\d{1,9})?$/ : type === "decimal" ? /^([+-]?\d+(\.\d+)?)?$/ : /^/;
    return pattern.test(text) ? undefined : t("Enter a number that this field can hold.");
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    setTried(true);
    if (
      fields.some((field) =>
        offeredOperators(field).some((operator) => problemOf(field, filters[filterKey(field.name, operator)])),
      )
    )
      return;
    query.go({ ...filters, page: undefined });
    onClose();
  }

  function condition(field: Field, operator: string): ReactNode {
    const key = filterKey(field.name, operator);
    const { label } = field;
    const labels: Partial<Record<string, string>> = {
      gte: t("{label}, from", { label }),
      lte: t("{label}, up to", { label }),
      contains: t("{label} contains", { label }),
    };
    return (
      <div key={key} className={operator === "in" ? "col-span-full" : undefined}>
        <Labelled label={labels[operator] ?? label} error={wasTried ? problemOf(field, filters[key]) : undefined}>
          {(control) => (
            <FieldControl
              {...control}
              field={askingField(field)}
              setting={{ locale: view.state.locale, zone, titles: view.titles }}
              readOnly={false}
              value={toEntry(field, filters[key])}
              onChange={(entry) => setFilters({ ...filters, [key]: String(entry ?? "") })}
            />
          )}
        </Labelled>
      </div>
    );
  }

  return (
    <Dialog shape="drawer" title={t("Filters")} onClose={onClose}>
      <form noValidate onSubmit={submit}>
        <div className="grid grid-cols-2 gap-x-4 gap-y-3">
          {fields.map((field) => (
            <div
              key={field.name}
              className={filterKindOf(field) === "range" ? "col-span-full grid grid-cols-subgrid" : "contents"}
            >
              {offeredOperators(field).map((operator) => condition(field, operator))}
            </div>
          ))}
        </div>
        <div className="sticky -bottom-5 bg-surface pt-px pb-3">
          <DialogButtons type="submit">{t("Apply")}</DialogButtons>
        </div>
      </form>
    </Dialog>
  );
}
