import type { ReactNode } from "react";
import { currencyOf } from "@/lib/model/fields/money/currency";
import type { FieldControlProps } from "../control-props";
import { NumberControl } from "../number/control";

export function MoneyControl(props: FieldControlProps<"decimal">): ReactNode {
  return (
    <div dir="ltr" className="relative">
      <NumberControl {...props} className="pe-12" />
      <span className="pointer-events-none absolute inset-e-2.5 top-1/2 -translate-y-1/2 text-xs text-muted">
        {currencyOf(props.field, props.row)}
      </span>
    </div>
  );
}
