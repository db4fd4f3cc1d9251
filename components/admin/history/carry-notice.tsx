"use client";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { CarryView } from "@/lib/admin/save-row";
import { Button } from "../../ui/button";
import { Choice } from "../../ui/controls";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { FieldDiffs } from "../diff/field-diffs";
import { useAction } from "../use-action";

const reveal = (element: HTMLElement | null): void => element?.scrollIntoView({ block: "nearest" });

/** Offers a change that was just saved to the other versions that still hold the old value. */
export function CarryNotice({
  offer,
  isNamed,
  onDone,
}: {
  offer: CarryView;
  isNamed?: boolean;
  onDone: () => void;
}): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const [targets, setTargets] = useState(offer.isLikelyFix ? offer.targets : []);
  const { resource, id, version, locale, revision, title } = offer;

  async function apply(): Promise<void> {
    const result = await run(() => call("form.carry", { resource, id, version, locale, revision, targets }));
    if (!result.ok) return void toast.error(result.message);
    toast(
      t("Applied to {count, plural, one {# version} other {# versions}}.", {
        count: new Set(targets.map((target) => target.version)).size,
      }),
    );
    onDone();
  }

  const choices = ({ field }: { field: string }): ReactNode => (
    <div className="mt-1.5 flex flex-wrap gap-x-4 gap-y-2">
      {offer.targets
        .filter((target) => target.field === field)
        .map((target) => (
          <Choice
            key={target.version}
            type="checkbox"
            label={target.version}
            checked={targets.includes(target)}
            onChange={(event) =>
              setTargets(event.target.checked ? [...targets, target] : targets.filter((other) => other !== target))
            }
          />
        ))}
    </div>
  );

  return (
    <section ref={reveal} aria-label={t("Apply to other versions")}>
      <Notice tone="info">
        <p className="font-medium">
          {isNamed
            ? t("Other versions of “{title}” still hold the old value. Change them too?", { title })
            : t("Other versions still hold the old value. Change them too?")}
        </p>
        <div className="my-2 rounded-md border bg-surface p-3">
          <FieldDiffs resource={resource} diffs={offer.diffs} titles={offer.titles} below={choices} />
        </div>
        {offer.liveVersions
          .filter((name) => targets.some((target) => target.version === name))
          .map((name) => (
            <p key={name} className="mb-2">
              {t("“{version}” is live. Visitors see what this changes at once.", { version: name })}
            </p>
          ))}
        <div className="flex flex-wrap gap-2">
          <Button variant="primary" busy={busy} disabled={targets.length === 0} onClick={apply}>
            {t("Apply to the chosen versions")}
          </Button>
          <Button onClick={onDone}>{t("Leave them")}</Button>
        </div>
      </Notice>
    </section>
  );
}
