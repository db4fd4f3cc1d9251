"use client";
import { Combobox } from "@base-ui/react/combobox";
import clsx from "clsx";
import { Check, ChevronLeft, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { moved } from "@/lib/base/collections/moved";
import { CONTROL } from "../../../ui/controls";
import { usePortal } from "../../../ui/use-portal";
import { useText } from "../../../ui/use-text";
import { call } from "../../call";
import { attributesOf, type FieldControlProps } from "../control-props";

const PAUSE_MS = 150;

/** A block that is collapsed and opened again has a new control, which must still know what was picked in it. */
const PICKED = new Map<string, string>();

/** Picks records by searching on the server, in an order that can be changed. */
export function RelationControl(props: FieldControlProps<"relation">): ReactNode {
  const { field, setting, value, onChange } = props;
  const { readOnly, ...control } = attributesOf(props);
  const { locale, titles } = setting;
  const t = useText();
  const portal = usePortal();
  const [isOpen, setOpen] = useState(false);
  const [search, setSearch] = useState("");
  const [found, setFound] = useState<{ search?: string; ids: number[]; error?: string }>({ ids: [] });
  const [seenTitles, setSeenTitles] = useState<Partial<Record<number, string>>>({});

  useEffect(() => {
    if (!isOpen) return;
    let isCurrent = true;
    const timer = setTimeout(
      async () => {
        const result = await call("search.choices", { table: field.table, search, locale }).catch(() => undefined);
        if (!isCurrent) return;
        if (!result?.ok)
          return setFound({ search, ids: [], error: result?.message ?? t("The server did not answer.") });
        setSeenTitles((seen) => ({ ...seen, ...Object.fromEntries(result.data.map(({ id, title }) => [id, title])) }));
        setFound({ search, ids: result.data.map(({ id }) => id) });
      },
      search ? PAUSE_MS : 0,
    );
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [isOpen, search, field.table, locale, t]);

  const chosen = [value ?? []].flat() as number[];
  const titleOf = (id: number): string =>
    titles[field.table]?.[id] ??
    seenTitles[id] ??
    PICKED.get(`${field.table} ${id}`) ??
    t("Deleted record {id}", { id });

  return (
    <Combobox.Root
      multiple
      items={found.ids}
      filter={null}
      autoHighlight
      readOnly={readOnly}
      open={isOpen}
      onOpenChange={(open) => setOpen(open && !readOnly)}
      value={chosen}
      onValueChange={(ids, details) => {
        // Escape would empty the field, where the user means to close something.
        if (details.reason === "escape-key") return details.allowPropagation();
        for (const id of ids) PICKED.set(`${field.table} ${id}`, titleOf(id));
        onChange(field.many ? ids : (ids.at(-1) ?? null));
      }}
      onInputValueChange={setSearch}
      itemToStringLabel={titleOf}
    >
      <Combobox.InputGroup
        className={clsx(
          CONTROL,
          "px-1! py-0.75 -outline-offset-1 outline-accent focus-within:outline-2",
          readOnly && "bg-canvas! text-muted! shadow-none",
        )}
      >
        <Combobox.Chips className="flex flex-wrap items-center gap-1">
          {chosen.map((id, position) => (
            <Combobox.Chip
              aria-readonly={undefined}
              key={id}
              className="flex h-6 max-w-full items-center gap-1 rounded bg-hover px-1.5 text-sm"
            >
              {!readOnly && position > 0 && (
                <button
                  type="button"
                  aria-label={t("Move {title} forward", { title: titleOf(id) })}
                  className="-ms-1.5 -me-1 p-1.25 text-muted hover:text-ink"
                  onMouseDown={(event) => event.stopPropagation()}
                  onKeyDown={(event) => event.stopPropagation()}
                  onClick={() => onChange(moved(chosen, position, -1))}
                >
                  <ChevronLeft className="size-3.5 rtl:-scale-x-100" />
                </button>
              )}
              <bdi className="truncate">{titleOf(id)}</bdi>
              {!readOnly && (
                <Combobox.ChipRemove
                  aria-label={t("Remove {title}", { title: titleOf(id) })}
                  className="-me-1.5 p-1.25 text-muted hover:text-ink"
                >
                  <X className="size-3.5" />
                </Combobox.ChipRemove>
              )}
            </Combobox.Chip>
          ))}
          <Combobox.Input
            {...control}
            placeholder={readOnly ? undefined : t("Search…")}
            className="h-6 w-20 grow px-1.5 outline-none placeholder:text-muted"
          />
        </Combobox.Chips>
      </Combobox.InputGroup>
      <Combobox.Portal {...portal}>
        <Combobox.Positioner sideOffset={4} className="z-50">
          <Combobox.Popup className="max-h-[min(18rem,var(--available-height))] w-(--anchor-width) overflow-y-auto popup p-1">
            <Combobox.Empty className="text-sm text-muted not-empty:p-2">
              {found.search === search ? (found.error ?? t("Nothing matches.")) : t("Searching…")}
            </Combobox.Empty>
            <Combobox.List>
              {(id: number) => (
                <Combobox.Item key={id} value={id} className="popup-item justify-between">
                  <bdi>{titleOf(id)}</bdi>
                  <Combobox.ItemIndicator>
                    <Check />
                  </Combobox.ItemIndicator>
                </Combobox.Item>
              )}
            </Combobox.List>
          </Combobox.Popup>
        </Combobox.Positioner>
      </Combobox.Portal>
    </Combobox.Root>
  );
}
