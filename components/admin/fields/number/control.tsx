"use client";
import clsx from "clsx";
import { useLocale } from "next-intl";
import { type ReactNode, useState } from "react";
import { fromTyped, toTyped } from "@/lib/model/fields/decimal/typed";
import { Input } from "../../../ui/controls";
import { attributesOf, type FieldControlProps } from "../control-props";

/** Shows and takes the decimal mark of the admin's language. Its entry always has a point. */
export function NumberControl({
  className,
  ...props
}: FieldControlProps<"integer" | "decimal"> & { className?: string }): ReactNode {
  const language = useLocale();
  const entry = String(props.value ?? "");
  const [typed, setTyped] = useState<string>();
  return (
    <Input
      {...attributesOf(props)}
      inputMode="decimal"
      dir="ltr"
      autoComplete="off"
      className={clsx("tabular-nums", className)}
      value={typed !== undefined && fromTyped(typed, language) === entry ? typed : toTyped(entry, language)}
      onChange={({ target }) => {
        setTyped(target.value);
        props.onChange(fromTyped(target.value, language));
      }}
      // How it was understood shows once the user has gone on.
      onBlur={() => setTyped(undefined)}
    />
  );
}
