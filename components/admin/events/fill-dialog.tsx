"use client";
import { type ReactNode, useState, type SubmitEvent } from "react";
import type { GridCell, GridView } from "@/lib/admin/grid-view";
import { scaleAmount } from "@/lib/admin/scale-amount";
import { payableStep } from "@/lib/model/fields/money/currency";
import { isNumber } from "@/lib/model/resources/field";
import { Input, Select } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { useInSentence, useText } from "../../ui/use-text";
import { toEntry } from "../fields/entries";
import { FieldControl } from "../fields/field-control";
import { LocaleSelect } from "../locale-select";
import { useSite } from "../site-context";

interface Props {
  view: GridView;
  /** Takes the entry for a cell, or `undefined` to leave it. */
  onFill: (entryFor: (cell: GridCell) => unknown) => void;
  onClose: () => void;
}

const STEPS = ["0.01", "0.05", "0.1", "0.5", "1", "5", "10", "100"];

/** Fills the grid's cells with one value or, for a number, with a share of each row's usual one. */
export function FillDialog({ view, onFill, onClose }: Props): ReactNode {
  const t = useText();
  const inSentence = useInSentence();
  const site = useSite();
  const { field } = view;
  const sources = isNumber(field) ? site.resource(view.resource).fields.filter(isNumber) : [];
  const places = field.type === "decimal" ? (field.scale ?? 2) : 0;
  const steps = STEPS.filter((step) => (step.split(".")[1]?.length ?? 0) <= places);
  const [source, setSource] = useState(isNumber(field) ? field.name : "");
  const [entry, setEntry] = useState(toEntry(field, null));
  const [percent, setPercent] = useState("80");
  const [step, setStep] = useState(steps[0] ?? "1");
  const [locale, setLocale] = useState("");
  const isPercent = scaleAmount("1", percent, step) !== undefined;

  function fill(event: SubmitEvent): void {
    event.preventDefault();
    onFill((cell) => {
      if (locale && cell.locale !== locale) return undefined;
      return source ? scaleAmount(String(cell.usual?.[source]), percent, payableStep(step, cell.currency)) : entry;
    });
    onClose();
  }

  return (
    <Dialog
      title={t("Fill {field}", { field: inSentence(field.label) })}
      description={t("This fills the cells on this page. Nothing is saved until you save the grid.")}
      onClose={onClose}
    >
      <form onSubmit={fill} className="grid grid-cols-1 gap-4">
        {sources.length > 0 && (
          <Labelled label={t("With")}>
            {(control) => (
              <Select {...control} value={source} onChange={({ target }) => setSource(target.value)}>
                {sources.map(({ name, label }) => (
                  <option key={name} value={name}>
                    {t("A share of the usual {field}", { field: inSentence(label) })}
                  </option>
                ))}
                <option value="">{t("One value")}</option>
              </Select>
            )}
          </Labelled>
        )}
        {source ? (
          <div className="grid grid-cols-2 gap-4">
            <Labelled label={t("Percent")} error={isPercent ? undefined : t("Enter a number, such as 80.")}>
              {(control) => (
                <Input
                  {...control}
                  inputMode="decimal"
                  value={percent}
                  onChange={({ target }) => setPercent(target.value)}
                />
              )}
            </Labelled>
            <Labelled label={t("Rounded to")}>
              {(control) => (
                <Select {...control} value={step} onChange={({ target }) => setStep(target.value)}>
                  {steps.map((option) => (
                    <option key={option}>{option}</option>
                  ))}
                </Select>
              )}
            </Labelled>
          </div>
        ) : (
          <Labelled label={t("Value")}>
            {(control) => (
              <FieldControl
                {...control}
                field={field}
                setting={{ locale: locale || site.globalLocale, zone: site.timeZone, titles: view.titles }}
                value={entry}
                onChange={setEntry}
                readOnly={false}
              />
            )}
          </Labelled>
        )}
        {view.locales.length > 1 && <LocaleSelect value={locale} onChange={setLocale} anyLabel={t("All locales")} />}
        <DialogButtons type="submit" disabled={Boolean(source) && !isPercent}>
          {t("Fill")}
        </DialogButtons>
      </form>
    </Dialog>
  );
}
