"use client";
import { useLocale } from "next-intl";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { MailChoices } from "@/lib/features/mail/choices";
import { localeName } from "@/lib/model/localization/display";
import type { MailTopic } from "@/lib/schema/mail-tables";
import { Card } from "../../ui/card";
import { Switch } from "../../ui/controls";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { useAction } from "../use-action";

function TopicSwitch({ topic, isWanted: stored }: MailChoices["topics"][number]): ReactNode {
  const t = useText();
  const { run } = useAction();
  const [isWanted, setWanted] = useState(stored);
  const words: Record<MailTopic, { label: string; help: string }> = {
    reviews: { label: t("Reviews"), help: t("When someone asks you for one, or answers yours.") },
    mentions: { label: t("Mentions"), help: t("When a comment names you.") },
    events: {
      label: t("Events that need a look"),
      help: t("A day before one starts, if something will not go as planned."),
    },
  };

  async function choose(wanted: boolean): Promise<void> {
    setWanted(wanted);
    const result = await run(() => call("account.chooseMail", { topic, isWanted: wanted }));
    if (result.ok) return;
    setWanted(!wanted);
    toast.error(result.message);
  }

  return <Switch {...words[topic]} checked={isWanted} onChange={({ target }) => choose(target.checked)} />;
}

export function MailCard({ choices }: { choices: MailChoices }): ReactNode {
  const t = useText();
  const shownIn = useLocale();
  return (
    <Card title={t("Mail")}>
      <div className="grid gap-4 p-4">
        {choices.topics.map((choice) => (
          <TopicSwitch key={choice.topic} {...choice} />
        ))}
        {choices.language !== shownIn && (
          <p className="text-xs text-muted" suppressHydrationWarning>
            {t("Your mail is in {language}. Choose a language above to change that.", {
              language: localeName(choices.language, shownIn),
            })}
          </p>
        )}
      </div>
    </Card>
  );
}
