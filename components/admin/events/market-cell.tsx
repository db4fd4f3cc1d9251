"use client";
import clsx from "clsx";
import { Pencil } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import type { EventTable, TableCell, TableLine } from "@/lib/admin/event-table-view";
import { rowPath } from "@/lib/admin/paths";
import { isNumber } from "@/lib/model/resources/field";
import { sameValue, type Values } from "@/lib/schema/row";
import { AppLink } from "../../ui/app-link";
import { Button } from "../../ui/button";
import { useErrorText, useText } from "../../ui/use-text";
import { FieldControl } from "../fields/field-control";
import { FieldDisplay } from "../fields/field-display";
import { useValueText } from "../fields/use-value-text";
import { useSite } from "../site-context";
import { StatusDot, statusLabel } from "../status-badge";
import type { TableEdits } from "./use-table-edits";

interface Props {
  table: EventTable;
  line: TableLine;
  cell: TableCell;
  edits: TableEdits;
}

/** What one market gets during the event, above what it usually does. */
export function MarketCell({ table: { field, titles, locales }, line, cell, edits }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const id = useId();
  const valueText = useValueText(titles);
  const errorText = useErrorText();
  const [isOpened, setOpened] = useState(false);
  const { planned, usual, locale, status, follows } = cell;
  if (!planned) return <p className="pt-2 text-xs text-muted">{t("Not on the site")}</p>;

  const error = edits.errors[cell.key];
  const isEdited = edits.edited.includes(cell);
  // The controls of pictures and lists are too large to be shown five abreast and fifty deep.
  const isBulky = ["json", "group", "richText"].includes(field.type);
  const isFolded = isBulky && !isOpened;
  const isUsual = sameValue(planned, usual);
  const shown = (row: Values): { value: string } => ({ value: valueText(field, row[field.name], row) || t("(empty)") });
  const market = locale && locales[0] ? site.localeName(locale) : undefined;
  const label = [line.title, market].filter(Boolean).join(", ");
  function note(): string {
    if (isEdited && planned) return t("Saved: {value}", shown(planned));
    if (cell.isAbsent) return t("Not on the site");
    if (!usual) return t("Only in this event");
    if (isUsual) return cell.isLeftOut ? t("Left out") : t("As usual");
    return t("Usual: {value}", shown(usual));
  }
  return (
    <div
      className={clsx(
        isNumber(field) || isFolded ? "sm:min-w-28" : isBulky ? "sm:min-w-80" : "sm:min-w-56",
        isEdited
          ? "[&_:is(input,select,textarea)]:bg-accent/8"
          : isUsual && "[&_:is(input,select,textarea)]:text-muted",
        !isEdited && follows && "[&_:is(input,select,textarea)]:border-dashed",
      )}
    >
      {isFolded ? (
        <div className="flex w-0 min-w-full items-center justify-between gap-2">
          <span className="min-w-0 truncate">
            <FieldDisplay {...{ field, titles }} value={planned[field.name]} row={planned} isBrief />
          </span>
          {cell.mayEdit && (
            <Button
              variant="quiet"
              square
              aria-label={t("Edit {title}", { title: label })}
              onClick={() => setOpened(true)}
            >
              <Pencil />
            </Button>
          )}
        </div>
      ) : (
        <>
          <label htmlFor={id} className="sr-only">
            {label}
          </label>
          <FieldControl
            {...{ id, field, "aria-describedby": `${id}-note`, "aria-invalid": Boolean(error) }}
            setting={{ locale: locale ?? site.globalLocale, zone: site.timeZone, titles }}
            row={planned}
            value={edits.entryOf(cell)}
            onChange={(entry) => edits.edit(cell, entry)}
            readOnly={!cell.mayEdit}
          />
        </>
      )}
      <div className="mt-1 flex w-0 min-w-full items-start justify-between gap-1 text-xs">
        <div
          id={`${id}-note`}
          className={error ? "text-danger" : clsx("min-w-0 text-muted", !isNumber(field) && "*:truncate")}
        >
          <p suppressHydrationWarning>{error ? errorText(error) : note()}</p>
          {!error && !isEdited && follows && (
            <p title={site.localeName(follows)}>{t("Follows {locale}", { locale: site.briefLocaleName(follows) })}</p>
          )}
        </div>
        {status && (
          <AppLink
            href={rowPath(line.resource, { ...line, locale })}
            title={statusLabel(t, status)}
            aria-label={[statusLabel(t, status), line.title, market].filter(Boolean).join(" · ")}
            tabIndex={-1}
            className="-my-1 grid size-6 shrink-0 place-items-center rounded hover:bg-hover"
          >
            <StatusDot status={status} />
          </AppLink>
        )}
      </div>
    </div>
  );
}
