"use client";
import { Fragment, type ReactNode } from "react";
import type { MailChoices } from "@/lib/features/mail/choices";
import type { SecurityView } from "@/lib/admin/security-view";
import { Card } from "../../ui/card";
import { useText } from "../../ui/use-text";
import { PageHeader } from "../shell/page-header";
import { useSite } from "../site-context";
import { LanguageCard } from "./language-card";
import { MailCard } from "./mail-card";
import { SecurityCards } from "./security-cards";

export interface Props {
  mail: MailChoices | undefined;
  security: SecurityView;
}

export function AccountScreen({ mail, security }: Props): ReactNode {
  const t = useText();
  const { user, locales, can } = useSite();
  const editable = locales.filter(({ isEditable }) => isEditable && (can("edit") || can("edit-messages")));
  const facts = [
    [t("Name"), user.name],
    [t("Email"), user.email],
    ...(security.provider ? [[t("Signs in with"), security.provider]] : []),
    [t("Role"), user.role],
    [t("Sees"), can("read") ? locales.map(({ briefName }) => briefName).join(", ") : t("No content")],
    [t("Edits"), editable.map(({ briefName }) => briefName).join(", ") || t("Nothing")],
  ];
  return (
    <>
      <PageHeader title={t("Your account")} />
      <div className="mx-auto grid w-full max-w-xl grid-cols-1 gap-4 p-4 md:p-6">
        <Card title={t("Access")}>
          <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-8 gap-y-2 p-4 text-sm wrap-anywhere">
            {facts.map(([label, value]) => (
              <Fragment key={label}>
                <dt className="text-muted">{label}</dt>
                <dd>
                  <bdi>{value}</bdi>
                </dd>
              </Fragment>
            ))}
          </dl>
        </Card>
        <LanguageCard />
        {mail && <MailCard choices={mail} />}
        <SecurityCards email={user.email ?? ""} view={security} />
      </div>
    </>
  );
}
