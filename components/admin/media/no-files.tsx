import { FolderOpen, Images, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { isFiltered } from "@/lib/features/media/filters";
import { childrenOf } from "@/lib/features/media/folder-tree";
import type { Shelf } from "@/lib/features/media/library-view";
import { Button } from "../../ui/button";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import type { Browse } from "./library-filters";

interface Props {
  shelf: Shelf;
  onChange: Browse;
  /** A field leaves out the types that it does not take. */
  isForField?: boolean;
}

export const NO_FILTERS = { q: undefined, kind: undefined, use: undefined };

/** Says why there are no files to show, if there are none. */
export function NoFiles({ shelf: { browsing, folders, page }, onChange, isForField }: Props): ReactNode {
  const t = useText();
  if (page.items.length > 0) return null;
  const ofField = isForField && t("Only files of a type that this field takes are shown.");
  if (isFiltered(browsing) || page.page > 1)
    return (
      <EmptyState
        icon={SearchX}
        title={t("No files match")}
        text={ofField || t("Try another part of the name, or fewer filters.")}
      >
        <div className="flex flex-wrap justify-center gap-2">
          <Button onClick={() => onChange(NO_FILTERS)}>{t("Show all files here")}</Button>
          {browsing.folder && (
            <Button onClick={() => onChange({ folder: undefined })}>{t("Search the whole library")}</Button>
          )}
        </div>
      </EmptyState>
    );
  if (childrenOf(folders, browsing.folder ?? null).length > 0) return null;
  if (browsing.folder)
    return (
      <EmptyState
        icon={FolderOpen}
        title={t("No files in this folder")}
        text={ofField || t("Files that are uploaded while it is open go into it. Others can be moved here.")}
      />
    );
  return (
    <EmptyState
      icon={Images}
      title={t("No files yet")}
      text={ofField || t("What is uploaded here or in a record can be used in any image or file field.")}
    />
  );
}
