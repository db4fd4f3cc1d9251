"use client";
import { Images, SearchX } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { LibraryView } from "@/lib/features/media/library-view";
import { MIB } from "@/lib/features/media/readable-size";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { Pagination } from "../list/pagination";
import { SearchBox } from "../list/search-box";
import { useQueryState } from "../list/use-query-state";
import { PageHeader } from "../shell/page-header";
import { FilterBar } from "../shell/page-parts";
import { useSite } from "../site-context";
import { DetailsDialog } from "./details-dialog";
import { DropZone } from "./drop-zone";
import { MediaGrid } from "./media-grid";
import { UploadButton } from "./upload-button";
import { UploadList } from "./upload-list";
import { useUploads } from "./use-uploads";

export function MediaScreen({ data: { page, search, open, limits } }: { data: LibraryView }): ReactNode {
  const t = useText();
  const router = useRouter();
  const query = useQueryState();
  const mayUpload = useSite().can("edit");
  const isNarrowed = search !== "" || page.page > 1;
  const uploads = useUploads(() => (isNarrowed ? query.go({ q: undefined, page: undefined }) : router.refresh()));
  return (
    <>
      <PageHeader title={t("Media")}>
        {mayUpload && <UploadButton variant="primary" multiple onFiles={uploads.add} />}
      </PageHeader>
      <FilterBar>
        <SearchBox
          label={t("Search by name")}
          value={search}
          onSearch={(q) => query.go({ q, page: undefined }, "replace")}
        />
        {mayUpload && (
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
        onFiles={mayUpload ? uploads.add : undefined}
        className="m-2 grid flex-1 grid-cols-1 content-start gap-4 p-2 md:mx-4"
      >
        <UploadList uploads={uploads} />
        {page.items.length > 0 ? (
          <MediaGrid items={page.items} onPick={({ id }) => query.go({ file: id })} />
        ) : isNarrowed ? (
          <EmptyState icon={SearchX} title={t("No files match")} text={t("Try another part of the name.")} />
        ) : (
          <EmptyState
            icon={Images}
            title={t("No files yet")}
            text={t("What is uploaded here or in a record can be used in any image or file field.")}
          />
        )}
      </DropZone>
      <Pagination page={page} query={query} />
      {open && <DetailsDialog key={open.id} file={open} onClose={() => query.go({ file: undefined })} />}
    </>
  );
}
