import { useFormatter } from "next-intl";
import type { ReactNode } from "react";
import type { ImportChoices } from "@/lib/features/import/options";
import type { Question } from "@/lib/features/import/questions";
import { Choice } from "../../ui/controls";
import { useText } from "../../ui/use-text";
import { Pick } from "./pick";

interface Props {
  question: Question;
  choices: ImportChoices;
  choose: (changes: ImportChoices) => void;
}

/** Each answer is shown as what the file would then say. None is chosen beforehand. */
export function ImportQuestion({ question, choices, choose }: Props): ReactNode {
  const t = useText();
  const format = useFormatter();
  const { option, answers, line, value = "", column } = question;
  const look = `rounded-lg border p-3 ${choices[option] ? "" : "border-caution/30 bg-caution/7"}`;
  if (option === "encoding") {
    return (
      <div className={look}>
        <Pick
          label={t("Which encoding shows the text correctly?")}
          help={t("The file does not name its encoding. The words are from line {line} and below.", { line })}
          value={choices.encoding}
          options={[
            ["", t("Choose…")],
            ...answers.map((answer) => [answer.value, `${answer.reading} (${answer.value})`] as const),
          ]}
          onChange={(encoding) => choose({ encoding })}
        />
      </div>
    );
  }
  const meanings: Partial<Record<string, string>> = {
    dmy: t("The day comes first"),
    mdy: t("The month comes first"),
    point: t("A point marks the decimals"),
    comma: t("A comma marks the decimals"),
  };
  const inWords = (reading: string): string =>
    option === "decimal"
      ? format.number(Number(reading), { useGrouping: false, maximumFractionDigits: 3 })
      : format.dateTime(new Date(reading), { dateStyle: "long", timeZone: "UTC" });
  const title = t("What does “{value}” mean, in “{column}” on line {line}?", {
    value: `\u2066${value}\u2069`,
    column: column?.name ?? "",
    line,
  });
  return (
    <div role="radiogroup" aria-label={title} className={look}>
      <p className="mb-2 text-sm font-medium">{title}</p>
      <div className="grid gap-2 sm:grid-cols-2">
        {answers.map((answer) => (
          <Choice
            key={answer.value}
            type="radio"
            name={option}
            label={inWords(answer.reading)}
            help={meanings[answer.value]}
            checked={choices[option] === answer.value}
            onChange={() => choose({ [option]: answer.value })}
          />
        ))}
      </div>
    </div>
  );
}
