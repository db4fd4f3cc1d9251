"use client";
import { CalendarRange, Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { EventSummary } from "@/lib/admin/event-view";
import { eventPath } from "@/lib/admin/paths";
import type { Page } from "@/lib/content/reads/paging";
import { Button } from "../../ui/button";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { PageHeader } from "../shell/page-header";
import { useSite } from "../site-context";
import { EventList } from "./event-list";
import { NewEventDialog } from "./new-event-dialog";

export function EventsScreen({ page }: { page: Page<EventSummary> }): ReactNode {
  const t = useText();
  const site = useSite();
  const router = useRouter();
  const query = useQueryState();
  const [isCreating, setCreating] = useState(false);
  return (
    <>
      <PageHeader title={t("Events")}>
        {site.can("publish") && (
          <Button variant="primary" onClick={() => setCreating(true)}>
            <Plus />
            {t("New event")}
          </Button>
        )}
      </PageHeader>
      {page.items.length === 0 ? (
        <EmptyState
          icon={CalendarRange}
          title={t("No events yet")}
          text={t("An event gives many versions one start and one end: a sale, a launch, a season.")}
        />
      ) : (
        <div className="border-b">
          <EventList events={page.items} className="md:px-6" />
        </div>
      )}
      <Pagination page={page} query={query} />
      {isCreating && (
        <NewEventDialog onDone={({ id }) => router.push(eventPath(id))} onClose={() => setCreating(false)} />
      )}
    </>
  );
}
