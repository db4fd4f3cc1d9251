"use client";
import clsx from "clsx";
import { ArrowDown, ArrowUp, Plus, Trash2 } from "lucide-react";
import type { ComponentType, ReactNode } from "react";
import { moved } from "@/lib/base/collections/moved";
import type { Values } from "@/lib/schema/row";
import { Button } from "../../../ui/button";
import { Labelled } from "../../../ui/labelled";
import { useText } from "../../../ui/use-text";
import type { FieldControlProps } from "../control-props";
import { toEntries } from "../entries";

type InnerErrors = Partial<Record<number, Partial<Record<string, { message?: string }>>>> | undefined;

/** `Inner` draws a field of any type. It is passed in, because this is one of those types. */
export function GroupControl({
  Inner,
  ...props
}: FieldControlProps<"group"> & { Inner: ComponentType<FieldControlProps> }): ReactNode {
  const t = useText();
  const { field, setting, readOnly, onChange, id, ref } = props;
  const items = props.value as Values[];
  const errors = props.innerErrors as InnerErrors;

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
            {t("{count, number}", { count: position + 1 })}
            {!readOnly && tools(position)}
          </div>
          <div className="grid grid-cols-1 gap-3 @md:grid-cols-2">
            {field.fields.map((inner) => (
              <div
                key={inner.name}
                className={clsx(["longText", "richText", "group", "json"].includes(inner.type) && "col-span-full")}
              >
                <Labelled label={inner.label} help={inner.help} error={errors?.[position]?.[inner.name]?.message}>
                  {(control) => (
                    <Inner
                      {...control}
                      {...{ setting, readOnly }}
                      field={inner}
                      row={item}
                      value={item[inner.name]}
                      innerErrors={errors?.[position]?.[inner.name]}
                      onChange={(entry) => onChange(items.with(position, { ...item, [inner.name]: entry }))}
                    />
                  )}
                </Labelled>
              </div>
            ))}
          </div>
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
