"use client";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../ui/button";
import { useText } from "../ui/use-text";
import type { PageText } from "./page-texts";
import { TextList } from "./text-list";

interface Props {
  texts: readonly PageText[];
  onChoose: (text: PageText) => void;
  onClose: () => void;
}

/** Everything on the page that can be edited, with what cannot be clicked, such as its title. */
export function SideList({ texts, onChoose, onClose }: Props): ReactNode {
  const t = useText();
  const groups = [
    { title: t("Messages"), members: texts.filter(({ subject }) => "key" in subject) },
    { title: t("Content"), members: texts.filter(({ subject }) => "field" in subject) },
  ];
  return (
    <section
      aria-label={t("Texts on this page")}
      data-almanac-list
      className="fixed inset-e-2 top-2 bottom-26 flex w-80 max-w-[calc(100vw-1rem)] flex-col popup border-edge sm:bottom-16"
      onKeyDown={({ key }) => key === "Escape" && onClose()}
    >
      <div className="flex items-center border-b py-1.5 ps-4 pe-1.5">
        <h2 className="flex-1 font-semibold">{t("Texts on this page")}</h2>
        <Button variant="quiet" square aria-label={t("Close")} onClick={onClose}>
          <X />
        </Button>
      </div>
      <div className="flex-1 overflow-y-auto overscroll-contain px-4 pb-2">
        {groups.map(
          ({ title, members }) =>
            members.length > 0 && (
              <div key={title}>
                <h3 className="pt-3 pb-1 text-xs font-medium text-muted">{title}</h3>
                <TextList texts={members} onChoose={onChoose} />
              </div>
            ),
        )}
      </div>
      <p className="border-t px-4 py-2 text-xs text-muted pointer-coarse:hidden">
        {t("Hold Alt to use a link or a button as a visitor does.")}
      </p>
    </section>
  );
}
