import type { ReactNode } from "react";
import { type Browsing, type Kind, KINDS, USES } from "@/lib/features/media/filters";
import { Select } from "../../ui/controls";
import { useText } from "../../ui/use-text";
import { SearchBox } from "../list/search-box";

export type Browse = (changes: Browsing, how?: "push" | "replace") => void;

interface Props {
  browsing: Browsing;
  onChange: Browse;
  /** Off where a field has chosen the types already. */
  offersKinds?: boolean;
}

export function LibraryFilters({ browsing: { q = "", kind, use }, onChange, offersKinds = true }: Props): ReactNode {
  const t = useText();
  const kinds: Record<Kind, string> = {
    image: t("Images"),
    video: t("Videos"),
    audio: t("Audio"),
    document: t("Documents"),
    other: t("Other files"),
  };
  return (
    <div className="flex grow flex-wrap items-center gap-2 max-sm:*:first:basis-full">
      <SearchBox
        label={t("Search by name")}
        value={q}
        onSearch={(typed) => typed !== q && onChange({ q: typed }, "replace")}
      />
      {offersKinds && (
        <Select
          aria-label={t("Type")}
          value={kind ?? ""}
          onChange={({ target }) => onChange({ kind: KINDS.find((one) => one === target.value) })}
          className="max-sm:flex-1"
        >
          <option value="">{t("All types")}</option>
          {KINDS.map((one) => (
            <option key={one} value={one}>
              {kinds[one]}
            </option>
          ))}
        </Select>
      )}
      <Select
        aria-label={t("Use of the file")}
        value={use ?? ""}
        onChange={({ target }) => onChange({ use: USES.find((one) => one === target.value) })}
        className="max-sm:flex-1"
      >
        <option value="">{t("Used or not")}</option>
        <option value="used">{t("In use")}</option>
        <option value="unused">{t("Not in use")}</option>
      </Select>
    </div>
  );
}
