"use client";
import { Ban, Bot, Check, Copy, type LucideIcon, Minus, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { RecordState } from "@/lib/content/translation/states";
import { type Text, useText } from "../../ui/use-text";

const LOOKS: Record<RecordState, { icon: LucideIcon; colour: string }> = {
  translated: { icon: Check, colour: "text-live" },
  machine: { icon: Bot, colour: "text-accent" },
  outdated: { icon: TriangleAlert, colour: "text-caution" },
  copy: { icon: Copy, colour: "text-coming" },
  missing: { icon: Minus, colour: "text-muted" },
  withheld: { icon: Ban, colour: "text-danger" },
};

export const RECORD_STATES = Object.keys(LOOKS) as RecordState[];

export function stateLabel(t: Text, state: RecordState): string {
  const labels = {
    translated: t("Translated"),
    machine: t("Machine-translated"),
    outdated: t("Outdated"),
    copy: t("Untouched copy"),
    missing: t("Not localized"),
    withheld: t("Withheld"),
  };
  return labels[state];
}

export function StateIcon({ state }: { state: RecordState }): ReactNode {
  const label = stateLabel(useText(), state);
  const { icon: Icon, colour } = LOOKS[state];
  return (
    <span role="img" aria-label={label} title={label} className={`relative block w-fit ${colour}`}>
      <Icon className="size-3.5" />
    </span>
  );
}

export function StateMark({ state }: { state: RecordState }): ReactNode {
  const { icon: Icon, colour } = LOOKS[state];
  return (
    <span className={`flex items-center gap-1 text-xs whitespace-nowrap ${colour}`}>
      <Icon className="size-3.5" />
      {stateLabel(useText(), state)}
    </span>
  );
}

export function StateLegend(): ReactNode {
  return (
    <div aria-hidden className="me-auto flex gap-4 px-6 py-3 max-lg:hidden">
      {RECORD_STATES.map((state) => (
        <StateMark key={state} state={state} />
      ))}
    </div>
  );
}
