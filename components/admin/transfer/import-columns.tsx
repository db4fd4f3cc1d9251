import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { Select } from "../../ui/controls";
import { useText } from "../../ui/use-text";
import { fieldLabel, type StepProps } from "./step-props";

export function ImportColumns({ resource, inspection, choices, choose }: StepProps): ReactNode {
  const t = useText();
  const { map = [] } = choices;

  /** A field has one column, so the one that had it lets go. */
  function assign(column: string, field: string): void {
    choose({
      map: [...map.filter(([other, taken]) => other !== column && (!field || taken !== field)), [column, field]],
    });
  }

  return (
    <section>
      <h3 className="mb-1.5 flex justify-between gap-3 text-sm font-medium">
        {t("Columns")}
        <span className="font-normal text-muted">
          {t("{count, plural, one {# row} other {# rows}}", { count: inspection.rowCount })}
        </span>
      </h3>
      <ul className="divide-y rounded-lg border">
        {inspection.columns.map(({ name, example, field }, index) => {
          const place = `#${index + 1}`;
          const value = map.find(([column]) => column === place)?.[1] ?? field ?? "";
          if ((!name && !example) || index === inspection.stampColumn) return null;
          return (
            <li key={place} className="grid grid-cols-[1fr_auto_1fr] items-center gap-2 px-3 py-1.5 text-sm sm:gap-4">
              <div className="min-w-0">
                <p className={`truncate ${value ? "font-medium" : "text-muted"}`}>
                  <bdi>{name || place}</bdi>
                </p>
                <p className="truncate text-xs text-muted">
                  <bdi>{example}</bdi>
                </p>
              </div>
              <ArrowRight className="text-muted rtl:-scale-x-100" />
              <Select
                aria-label={t("Field for {column}", { column: name || place })}
                value={value}
                onChange={({ target }) => assign(place, target.value)}
              >
                <option value="">{t("Do not import")}</option>
                {inspection.fields.map((option) => (
                  <option key={option} value={option}>
                    {fieldLabel(t, resource, option)}
                  </option>
                ))}
              </Select>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
