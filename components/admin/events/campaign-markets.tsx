"use client";
import clsx from "clsx";
import type { ReactNode } from "react";
import type { ResourceView } from "@/lib/admin/site-view";
import type { SampleLine } from "@/lib/features/campaigns/plan-campaign";
import { sameValue } from "@/lib/schema/row";
import { Choice } from "../../ui/controls";
import { useText } from "../../ui/use-text";
import { FieldDisplay } from "../fields/field-display";
import { useSite } from "../site-context";
import { MarketWindow, type Timing } from "./market-times";

function Sample({ resource, market }: { resource: ResourceView; market?: SampleLine["markets"][number] }): ReactNode {
  const t = useText();
  const { usual, planned } = market ?? {};
  if (!usual || !planned) return market && <span className="text-muted">{t("Not on the site")}</span>;
  const fields = resource.fields.filter(({ name }) => name in planned);
  const [first, ...others] = fields.filter(({ name }) => !sameValue(usual[name], planned[name]));
  const shown = (field: (typeof fields)[number], row: typeof usual): ReactNode => (
    <FieldDisplay field={field} value={row[field.name]} row={row} titles={{}} isBrief />
  );
  if (!first) {
    return (
      <span className="text-muted">
        {fields[0] && shown(fields[0], usual)}
        <span className="block text-xs">{t("Stays as it is")}</span>
      </span>
    );
  }
  return (
    <>
      <span className="flex flex-wrap items-center gap-x-2">
        <del className="text-muted empty:hidden">{usual[first.name] !== null && shown(first, usual)}</del>
        <ins className="font-semibold no-underline">{shown(first, planned)}</ins>
      </span>
      {others.map((field) => (
        <span key={field.name} className="block text-xs text-muted">
          {field.label}: {shown(field, planned)}
        </span>
      ))}
    </>
  );
}

interface Props {
  resource: ResourceView;
  timing: Timing | undefined;
  chosen: readonly string[];
  onChoose: (locales: string[]) => void;
  sample: readonly SampleLine[];
  /** The sample is of entries that have been changed since. */
  isStale: boolean;
}

/** Each market, whether it takes part and when, and what it will get for the first records. */
export function CampaignMarkets({ resource, timing, chosen, onChoose, sample, isStale }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const markets = site.locales.filter(({ code }) => resource.traits.locale || code === site.globalLocale);
  const lines = sample.slice(0, 2);
  const cell = (position: number): string => clsx("px-3 py-1.5 text-start", position > 0 && "max-sm:hidden");
  return (
    <div className="overflow-hidden rounded-lg border">
      <table aria-label={t("Markets")} aria-busy={isStale} className="w-full table-fixed text-sm">
        <thead className="bg-canvas text-xs text-muted">
          <tr>
            <th className={`${cell(0)} w-[55%] font-medium sm:w-[46%]`}>{t("Markets, in local time")}</th>
            {lines.map(({ id, title }, position) => (
              <th key={id} className={`${cell(position)} truncate font-medium`}>
                <bdi>{title || t("Untitled")}</bdi>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {markets.map(({ code, name, zone, isEditable }) => (
            <tr key={code} className="h-12 border-t">
              <th scope="row" className={`${cell(0)} font-normal`}>
                <Choice
                  type="checkbox"
                  label={resource.traits.locale ? name : t("All markets")}
                  help={
                    timing?.scheduledStartAt && chosen.includes(code) && <MarketWindow timing={timing} zone={zone} />
                  }
                  disabled={!isEditable || markets.length === 1}
                  checked={chosen.includes(code)}
                  onChange={({ target }) =>
                    onChoose(target.checked ? [...chosen, code] : chosen.filter((other) => other !== code))
                  }
                />
              </th>
              {lines.map((line, position) => (
                <td
                  key={line.id}
                  className={clsx(cell(position), "tabular-nums transition-opacity", isStale && "opacity-60")}
                >
                  <Sample resource={resource} market={line.markets.find(({ locale }) => locale === code)} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
