"use client";
import { Images, LoaderCircle } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { MediaItem } from "@/lib/schema/media/value";
import { Dialog } from "../../ui/dialog";
import { EmptyState } from "../../ui/empty-state";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { Pagination } from "../list/pagination";
import { SearchBox } from "../list/search-box";
import { useLoaded } from "../use-loaded";
import { MediaGrid } from "./media-grid";

interface Props {
  accept: readonly string[] | undefined;
  onPick: (item: MediaItem) => void;
  onClose: () => void;
}

export function ChooseDialog({ accept, onPick, onClose }: Props): ReactNode {
  const t = useText();
  const [query, setQuery] = useState({ q: "", page: 1 });
  const loaded = useLoaded(() => call("media.list", { ...query, accept, limit: 15 }), query);
  return (
    <Dialog shape="wide" title={t("Choose from the library")} onClose={onClose}>
      <SearchBox
        label={t("Search by name")}
        value={query.q}
        onSearch={(q) => q !== query.q && setQuery({ q, page: 1 })}
      />
      <div className="mt-4 min-h-72">
        {!loaded && (
          <LoaderCircle
            role="img"
            aria-hidden={false}
            aria-label={t("Loading…")}
            className="mx-auto mt-32 animate-spin text-muted"
          />
        )}
        {loaded?.ok === false && <Notice tone="danger">{loaded.message}</Notice>}
        {loaded?.ok && <MediaGrid items={loaded.data.items} onPick={onPick} />}
        {loaded?.ok && loaded.data.items.length === 0 && (
          <EmptyState
            icon={Images}
            title={t("No files match")}
            text={t("Only files of a type that this field takes are shown.")}
          />
        )}
      </div>
      {loaded?.ok && (
        <div className="-mx-4 -mb-3 md:-mx-6">
          <Pagination page={loaded.data} query={{ go: ({ page = 1 }) => setQuery({ ...query, page: Number(page) }) }} />
        </div>
      )}
    </Dialog>
  );
}
