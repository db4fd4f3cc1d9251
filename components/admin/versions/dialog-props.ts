import type { ResourceView } from "@/lib/admin/site-view";
import type { VersionLine, VersionsView } from "@/lib/admin/versions-view";

export interface VersionDialogProps {
  resource: ResourceView;
  record: VersionsView;
  version: VersionLine;
  onClose: () => void;
}
