"use client";

import { Eye, Undo2 } from "lucide-react";
import { useFormatter } from "next-intl";
import { type ReactNode, useState } from "react";
import { publishingPath } from "../../../lib/admin/paths";
import type { ReviewView } from "../../../lib/admin/review-view";
import { Button } from "../../ui/button";
import { Menu } from "../../ui/menu";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { usePreviewOnSite } from "../previews/use-preview-on-site";
import { PageHeader } from "../shell/page-header";
import { PageBody } from "../shell/page-parts";
import { useSite } from "../site-context";
import { Time } from "../time/time";
import { ChangeCard } from "./change-card";
import { ReviewState, stepText } from "./review-state";
import { type Step, StepDialog } from "./step-dialog";

export interface Props {
  view: ReviewView;
}

function Steps({ view: { review, reviewers } }: Props): ReactNode {
  const t = useText();
  const format = useFormatter();
  return (
    <ol className="grid grid-cols-1 gap-3 text-sm">
      {review.steps.map((step, position) => (
        <li key={position}>
          <p>
            <span className="font-medium">{stepText(t, step, position === 0)}</span>
            <span className="text-muted">
              {position === 0 && reviewers.length > 0 && ` · ${t("For {names}", { names: format.list(reviewers) })}`} ·{" "}
              <Time value={new Date(step.at)} />
            </span>
          </p>
          {step.note && (
            <blockquote className="mt-1 border-s-2 ps-3 wrap-anywhere whitespace-pre-wrap">
              <bdi>{step.note}</bdi>
            </blockquote>
          )}
        </li>
      ))}
    </ol>
  );
}

export function ReviewScreen({ view }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const query = useQueryState();
  const preview = usePreviewOnSite();
  const [step, setStep] = useState<Step>();
  const { review, page, changedCount, mayDecide, mayAsk, isAuthor, isAsker, event } = view;
  const isDecided = review.state !== "open" && review.state !== "changes-requested";
  const isDue = changedCount > 0 || review.state === "changes-requested";
  const locale = review.locales.find((code) => site.locales.some((one) => one.code === code && one.mayPreview));
  const mayApprove = mayDecide && (!isAuthor || site.can("skip-approval"));
  const isLiveAtOnce = page.items.some((change) =>
    change.kind === "row" ? change.status === "live" : change.kind === "message" && !change.eventId,
  );

  return (
    <>
      <PageHeader
        parent={{ label: t("Reviews"), href: publishingPath("reviews") }}
        title={review.title || t("Untitled")}
        detail={<ReviewState state={review.state} />}
      >
        {!isDecided && (
          <Menu
            label={t("More actions")}
            items={[
              locale !== undefined && {
                label: t("Preview the site with all unpublished work"),
                icon: Eye,
                onSelect: () =>
                  preview(site.homeOf(locale) ?? `/${locale}`, event ?? {}, view.now, {
                    locale,
                    includeDrafts: true,
                    ignoreReady: true,
                  }),
              },
              (isAsker || mayDecide) && { label: t("Withdraw"), icon: Undo2, onSelect: () => setStep("withdraw") },
            ]}
          />
        )}
        {mayDecide && !isAsker && review.state === "open" && (
          <Button onClick={() => setStep("requestChanges")}>{t("Ask for changes")}</Button>
        )}
        {mayAsk && isDue && (
          <Button
            variant={changedCount > 0 || !mayApprove ? "primary" : "secondary"}
            onClick={() => setStep("askAgain")}
          >
            {t("Ask again")}
          </Button>
        )}
        {mayApprove && changedCount === 0 && (
          <Button variant={isAuthor ? "secondary" : "primary"} onClick={() => setStep("approve")}>
            {t("Approve and publish")}
          </Button>
        )}
      </PageHeader>
      <PageBody>
        <Steps view={view} />
        {changedCount > 0 && (
          <Notice tone="caution">
            {t(
              "{count, plural, one {# entry has} other {# entries have}} changed since the request, so this cannot be approved until someone asks again.",
              { count: changedCount },
            )}
          </Notice>
        )}
        {mayDecide && isAuthor && (
          <Notice tone="info">{t("You wrote part of this or asked for it, so someone else must approve it.")}</Notice>
        )}
        {review.state === "overtaken" && (
          <Notice tone="info">{t("All of this has been published or discarded by other means.")}</Notice>
        )}
        {page.items.map((change) => (
          <ChangeCard key={change.id} change={change} isDecided={isDecided} />
        ))}
      </PageBody>
      <Pagination page={page} query={query} />
      {step && (
        <StepDialog
          {...{ step, review }}
          onClose={() => setStep(undefined)}
          warning={
            step === "approve" &&
            (page.hasNext
              ? t("This covers all {count, number} entries, also those on the other pages.", {
                  count: review.itemCount,
                })
              : isLiveAtOnce && t("Visitors will see this at once."))
          }
        />
      )}
    </>
  );
}
