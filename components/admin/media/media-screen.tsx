"use client";
import { FolderInput, FolderPlus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { ActionResult } from "@/lib/admin/action-result";
import { isFiltered } from "@/lib/features/media/filters";
import type { LibraryView } from "@/lib/features/media/library-view";
import { MIB } from "@/lib/features/media/readable-size";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { PageHeader } from "../shell/page-header";
import { FilterBar, SelectionBar } from "../shell/page-parts";
import { useSite } from "../site-context";
import { useAction } from "../use-action";
import { DetailsDialog } from "./details-dialog";
import { DropZone } from "./drop-zone";
import { FolderMenu } from "./folder-menu";
import { FolderPath, FolderTiles } from "./folder-nav";
import { type Browse, LibraryFilters } from "./library-filters";
import { MediaGrid } from "./media-grid";
import { MoveDialog } from "./move-dialog";
import { NameDialog } from "./name-dialog";
import { NO_FILTERS, NoFiles } from "./no-files";
import { UploadButton } from "./upload-button";
import { UploadList } from "./upload-list";
import { useUploads } from "./use-uploads";

export function MediaScreen({ data: { open, limits, ...shelf } }: { data: LibraryView }): ReactNode {
  const { browsing, folders, page } = shelf;
  const t = useText();
  const router = useRouter();
  const query = useQueryState();
  const { run } = useAction();
  const mayEdit = useSite().can("edit");
  const [dialog, setDialog] = useState<"folder" | "move">();
  const [ticked, setTicked] = useState<number[]>([]);
  const close = (): void => setDialog(undefined);
  // Only what is in sight is moved.
  const selected = page.items.filter(({ id }) => ticked.includes(id));
  const ids = selected.map(({ id }) => id);
  const places = [...new Set(selected.map(({ folderId }) => folderId))];
  const folder = folders.find(({ id }) => id === browsing.folder);

  const browse: Browse = (changes, how) => {
    setTicked([]);
    query.go({ page: undefined, ...changes }, how);
  };
  const isNarrowed = isFiltered(browsing) || page.page > 1;
  const uploads = useUploads(() => (isNarrowed ? browse(NO_FILTERS) : router.refresh()), undefined, folder?.id);

  async function move(moved: number[], folderId: number | null): Promise<ActionResult<unknown>> {
    const result = await call("media.move", { ids: moved, folderId });
    if (!result.ok) return result;
    const name = folders.find(({ id }) => id === folderId)?.name ?? t("Library");
    toast(t("{count, plural, one {# file is} other {# files are}} moved to “{name}”.", { count: moved.length, name }));
    setTicked([]);
    return result;
  }

  async function drop(moved: number[], folderId: number | null): Promise<void> {
    const result = await run(() => move(moved, folderId));
    if (!result.ok) toast.error(result.message);
  }

  const navigation = { shelf, onOpen: (id?: number) => browse({ folder: id }), onMove: mayEdit ? drop : undefined };
  return (
    <>
      <PageHeader title={t("Media")}>
        {mayEdit && (
          <>
            <Button onClick={() => setDialog("folder")}>
              <FolderPlus />
              {t("New folder…")}
            </Button>
            <UploadButton variant="primary" multiple onFiles={uploads.add} />
          </>
        )}
      </PageHeader>
      <FilterBar>
        <LibraryFilters browsing={browsing} onChange={browse} />
        {mayEdit && (
          <p className="text-xs text-muted">
            {t(
              "Drop files below. Images up to {image, number} MiB and {pixels, number} megapixels, other files up to {file, number} MiB.",
              {
                image: limits.maxImageBytes / MIB,
                pixels: limits.maxPixels / 1e6,
                file: limits.maxFileBytes / MIB,
              },
            )}
          </p>
        )}
      </FilterBar>
      <DropZone
        onFiles={mayEdit ? uploads.add : undefined}
        className="m-2 grid flex-1 grid-cols-1 content-start gap-3 p-2 md:mx-4"
      >
        <FolderPath {...navigation}>
          {mayEdit && folder && (
            <FolderMenu
              {...{ folder, folders }}
              onRemoved={() => browse({ folder: folder.parentId ?? undefined }, "replace")}
            />
          )}
        </FolderPath>
        <UploadList uploads={uploads} />
        <FolderTiles {...navigation} />
        <MediaGrid
          items={page.items}
          onPick={({ id }) => query.go({ file: id })}
          selection={mayEdit ? { ids, onChange: setTicked } : undefined}
        />
        <NoFiles shelf={shelf} onChange={browse} />
      </DropZone>
      <Pagination page={page} query={query} />
      {ids.length > 0 && (
        <SelectionBar count={ids.length} onClear={() => setTicked([])}>
          {ids.length < page.items.length && (
            <Button variant="quiet" className="max-sm:hidden" onClick={() => setTicked(page.items.map(({ id }) => id))}>
              {t("Select all on this page")}
            </Button>
          )}
          <Button onClick={() => setDialog("move")}>
            <FolderInput />
            {t("Move…")}
          </Button>
        </SelectionBar>
      )}
      {dialog === "folder" && (
        <NameDialog
          title={folder ? t("New folder in “{name}”", { name: folder.name }) : t("New folder")}
          confirmLabel={t("Create")}
          action={(name) => call("media.createFolder", { name, parentId: folder?.id })}
          onClose={close}
        />
      )}
      {dialog === "move" && (
        <MoveDialog
          title={t("{count, plural, one {Move # file} other {Move # files}}", { count: ids.length })}
          folders={folders}
          from={places.length === 1 ? places[0] : undefined}
          action={(folderId) => move(ids, folderId)}
          onClose={close}
        />
      )}
      {open && (
        <DetailsDialog
          key={open.id}
          file={open}
          folders={folders}
          onOpen={(id) => query.go({ file: id })}
          onClose={() => query.go({ file: undefined })}
        />
      )}
    </>
  );
}
