import type { ComponentProps, ReactNode } from "react";
import { buttonClass } from "./button";

type Props = Omit<ComponentProps<"input">, "type" | "onChange"> & { onChange: (file: File | undefined) => void };

export function FileInput({ onChange, ...props }: Props): ReactNode {
  return (
    <input
      {...props}
      type="file"
      className={buttonClass({
        className: "w-full px-2! py-1.5 font-normal file:me-3 file:font-medium file:text-accent",
      })}
      onChange={({ target }) => onChange(target.files?.[0])}
    />
  );
}
