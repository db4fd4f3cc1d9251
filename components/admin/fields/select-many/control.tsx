import type { ReactNode } from "react";
import { Choice } from "../../../ui/controls";
import type { FieldControlProps } from "../control-props";

export function SelectManyControl(props: FieldControlProps<"selectMany">): ReactNode {
  const { field, value, onChange, readOnly, id, ref } = props;
  const chosen = value as string[];
  // One that is no longer an option stays in sight, so that it can be taken off.
  const options = [...new Set([...field.options, ...chosen])];
  const toggle = (option: string): void =>
    onChange(options.filter((other) => chosen.includes(other) !== (other === option)));
  return (
    <div
      id={id}
      role="group"
      aria-label={field.label}
      aria-describedby={props["aria-describedby"]}
      className="flex max-h-48 flex-wrap gap-x-5 gap-y-2 overflow-y-auto p-1"
    >
      {options.map((option, position) => (
        <Choice
          key={option}
          ref={position === 0 ? ref : undefined}
          type="checkbox"
          label={field.optionLabels?.[option] ?? option}
          disabled={readOnly}
          checked={chosen.includes(option)}
          onChange={() => toggle(option)}
        />
      ))}
    </div>
  );
}
