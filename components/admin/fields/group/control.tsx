"use client";
import clsx from "clsx";
import { ArrowDown, ArrowUp, EyeOff, Plus, Trash2 } from "lucide-react";
import type { ComponentType, ReactNode } from "react";
import { moved } from "@/lib/base/collections/moved";
import type { Values } from "@/lib/schema/row";
import { Button } from "../../../ui/button";
import { useText } from "../../../ui/use-text";
import { Mark, UndoButton } from "../../inheritance/marks";
import type { FieldControlProps } from "../control-props";
import { toEntries } from "../entries";
import { ItemField } from "./item-field";

type InnerErrors = Partial<Record<number, Partial<Record<string, { message?: string }>>>> | undefined;

/** Behind the nearest item that it follows in the source. */
export function withItemBack(items: readonly Values[], sources: readonly Values[], source: Values): Values[] {
  const earlier = sources.slice(0, sources.indexOf(source)).map(({ id }) => id);
  return items.toSpliced(items.findLastIndex(({ id }) => earlier.includes(id)) + 1, 0, source);
}

/** `Inner` draws a field of any type. It is passed in, because this is one of those types. */
export function GroupControl({
  Inner,
  ...props
}: FieldControlProps<"group"> & { Inner: ComponentType<FieldControlProps> }): ReactNode {
  const t = useText();
  const { field, setting, readOnly, onChange, id, ref } = props;
  const items = props.value as Values[];
  const errors = props.innerErrors as InnerErrors;

  const sources = props.inherited as Values[] | undefined;
  const sourceOf = ({ id: itemId }: Values): Values | undefined => sources?.find((source) => source.id === itemId);
  const hidden = sources?.filter((source) => !items.some((item) => item.id === source.id)) ?? [];
  const nameOf = (item: Values): string =>
    String(field.fields.map(({ name }) => item[name]).find((entry) => entry && typeof entry === "string") ?? "");

  function tools(position: number): ReactNode {
    const names = { label: field.label, number: position + 1 };
    const move = (by: number) => (): void => onChange(moved(items, position, by));
    return (
      <div className="-me-1.5 flex">
        <Button
          variant="quiet"
          square
          aria-label={t("Move {label} {number} up", names)}
          disabled={position === 0}
          onClick={move(-1)}
        >
          <ArrowUp />
        </Button>
        <Button
          variant="quiet"
          square
          aria-label={t("Move {label} {number} down", names)}
          disabled={position === items.length - 1}
          onClick={move(1)}
        >
          <ArrowDown />
        </Button>
        <Button
          variant="quiet"
          square
          aria-label={t("Remove {label} {number}", names)}
          onClick={() => onChange(items.toSpliced(position, 1))}
        >
          <Trash2 />
        </Button>
      </div>
    );
  }

  return (
    <div
      id={id}
      role="group"
      aria-label={field.label}
      aria-describedby={props["aria-describedby"]}
      className="grid grid-cols-1 gap-2"
    >
      {items.map((item, position) => (
        <div
          key={position}
          role="group"
          aria-label={`${field.label} ${position + 1}`}
          className="@container rounded-lg border px-3 pb-3"
        >
          <div className="flex min-h-9 items-center justify-between text-xs font-medium text-muted">
            <span className="flex gap-2">
              {t("{count, number}", { count: position + 1 })}
              {sources && !sourceOf(item) && <span>{t("Added here")}</span>}
            </span>
            {!readOnly && tools(position)}
          </div>
          <div className="grid grid-cols-1 gap-3 @md:grid-cols-2">
            {field.fields.map((inner) => (
              <ItemField
                key={inner.name}
                {...{ Inner, setting, readOnly, item }}
                field={inner}
                source={sourceOf(item)}
                errors={errors?.[position]?.[inner.name]}
                onChange={(entry) => onChange(items.with(position, { ...item, [inner.name]: entry }))}
              />
            ))}
          </div>
        </div>
      ))}
      {hidden.map((source) => (
        <div
          key={String(source.id)}
          className="flex items-center justify-between gap-3 rounded-lg border border-dashed px-3 py-1"
        >
          <Mark icon={EyeOff}>{t("Hidden here: {name}", { name: nameOf(source) })}</Mark>
          {!readOnly && (
            <UndoButton label={nameOf(source)} onClick={() => onChange(withItemBack(items, sources ?? [], source))}>
              {t("Show again")}
            </UndoButton>
          )}
        </div>
      ))}
      {!readOnly && items.length < field.max && (
        <Button ref={ref} className="w-fit" onClick={() => onChange([...items, toEntries(field.fields, undefined)])}>
          <Plus />
          {t("Add an item")}
        </Button>
      )}
      {readOnly && items.length === 0 && <p className="text-sm text-muted">{t("(empty)")}</p>}
    </div>
  );
}
