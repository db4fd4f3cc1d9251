"use client";
import { ArrowDown, ArrowUp, Plus, Trash2 } from "lucide-react";
import type { ComponentType, ReactNode } from "react";
import { moved } from "@/lib/base/collections/moved";
import type { Values } from "@/lib/schema/row";
import { Button } from "../../../ui/button";
import { useText } from "../../../ui/use-text";
import type { FieldControlProps } from "../control-props";
import { toEntries } from "../entries";
import { HiddenItems } from "./hidden-items";
import { type InnerErrors, ItemFields } from "./item-fields";

export function GroupControl({
  Inner,
  ...props
}: FieldControlProps<"group"> & { Inner: ComponentType<FieldControlProps> }): ReactNode {
  const t = useText();
  const { field, setting, readOnly, onChange, id, ref } = props;
  const items = props.value as Values[];
  const errors = props.innerErrors as Partial<Record<number, InnerErrors>> | undefined;

  const sources = props.inherited as Values[] | undefined;
  const sourceOf = ({ id: itemId }: Values): Values | undefined => sources?.find((source) => source.id === itemId);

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
          <ItemFields
            {...{ Inner, setting, readOnly, item }}
            list={field}
            path={`${props.path ?? field.name}.${String(item.id ?? position + 1)}`}
            source={sourceOf(item)}
            errors={errors?.[position]}
            onChange={(changed) => onChange(items.with(position, changed))}
          />
        </div>
      ))}
      <HiddenItems {...props} />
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
