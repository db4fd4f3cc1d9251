"use client";
import { LoaderCircle } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Browsing } from "@/lib/features/media/filters";
import type { MediaItem } from "@/lib/schema/media/value";
import { Dialog } from "../../ui/dialog";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { Pagination } from "../list/pagination";
import { useLoaded } from "../use-loaded";
import { DropZone } from "./drop-zone";
import { FolderPath, FolderTiles } from "./folder-nav";
import { LibraryFilters } from "./library-filters";
import { MediaGrid } from "./media-grid";
import { NoFiles } from "./no-files";
import { UploadButton } from "./upload-button";
import { UploadList } from "./upload-list";
import { useUploads } from "./use-uploads";

interface Props {
  accept: readonly string[] | undefined;
  onPick: (item: MediaItem) => void;
  onClose: () => void;
}

/** The pictures of one page tend to lie together, so the chooser opens where it was left. */
let lastFolder: number | undefined;

export function ChooseDialog({ accept, onPick, onClose }: Props): ReactNode {
  const t = useText();
  const [browsing, setBrowsing] = useState<Browsing>({ folder: lastFolder });
  useEffect(() => void (lastFolder = browsing.folder), [browsing.folder]);
  const loaded = useLoaded(() => call("media.browse", { ...browsing, accept, limit: 15 }), browsing);
  const shelf = loaded?.ok ? loaded.data : undefined;
  const browse = (changes: Browsing): void => setBrowsing((known) => ({ ...known, page: undefined, ...changes }));
  const open = (folder: number | undefined): void => browse({ folder });
  const uploads = useUploads(onPick, accept, (shelf?.browsing ?? browsing).folder);
  const uploadOne = (files: File[]): void => uploads.add(files.slice(0, 1));
  return (
    <Dialog shape="wide" title={t("Choose from the library")} onClose={onClose}>
      <div className="flex flex-wrap items-end gap-2">
        <LibraryFilters
          browsing={browsing}
          onChange={browse}
          offersKinds={!accept || new Set(accept.map((type) => type.split("/")[0])).size > 1}
        />
        <UploadButton accept={accept} onFiles={uploadOne} />
      </div>
      <DropZone onFiles={uploadOne} className="mt-3 grid min-h-72 grid-cols-1 content-start gap-3">
        <UploadList uploads={uploads} />
        {!loaded && (
          <LoaderCircle
            role="img"
            aria-hidden={false}
            aria-label={t("Loading…")}
            className="mx-auto mt-32 animate-spin text-muted"
          />
        )}
        {loaded?.ok === false && <Notice tone="danger">{loaded.message}</Notice>}
        {shelf && (
          <>
            <FolderPath shelf={shelf} onOpen={open} />
            <FolderTiles shelf={shelf} onOpen={open} />
            <MediaGrid items={shelf.page.items} onPick={onPick} />
            <NoFiles shelf={shelf} onChange={browse} isForField={accept !== undefined} />
          </>
        )}
      </DropZone>
      {shelf && (
        <div className="-mx-4 -mb-3 md:-mx-6">
          <Pagination page={shelf.page} query={{ go: ({ page = 1 }) => browse({ page: Number(page) }) }} />
        </div>
      )}
    </Dialog>
  );
}
