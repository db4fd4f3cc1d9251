"use client";
import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useId, useState } from "react";
import styles from "./delivery-dialog.module.css";

const RETURN_DAYS = 30;

const show = (dialog: HTMLDialogElement | null): void => dialog?.showModal();

export function DeliveryDialog(): ReactNode {
  const t = useTranslations("delivery");
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button className={styles.opener} onClick={() => setOpen(true)}>
        {t("open")}
      </button>
      {isOpen && (
        <dialog ref={show} aria-labelledby={id} className={styles.dialog} onClose={() => setOpen(false)}>
          <h2 id={id} className="shop-heading">
            {t("title")}
          </h2>
          <p>{t("text")}</p>
          <p>{t("returns", { days: RETURN_DAYS })}</p>
          <form method="dialog">
            <button aria-label={t("close")}>
              <X aria-hidden size={20} />
            </button>
          </form>
        </dialog>
      )}
    </>
  );
}
