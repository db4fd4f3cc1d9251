import { Download, Upload } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import type { List } from "../list/list-context";
import { useSite } from "../site-context";
import type { AdminPlugin } from "./admin-plugin";

const ImportDialog = dynamic(async () => (await import("../transfer/import-dialog")).ImportDialog, { ssr: false });
const ExportDialog = dynamic(async () => (await import("../transfer/export-dialog")).ExportDialog, { ssr: false });

interface OpenerProps {
  label: string;
  icon: ReactNode;
  children: (onClose: () => void) => ReactNode;
}

function Opener({ label, icon, children }: OpenerProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button className="max-sm:px-2" onClick={() => setOpen(true)}>
        {icon}
        <span className="max-sm:sr-only">{label}</span>
      </Button>
      {isOpen && children(() => setOpen(false))}
    </>
  );
}

function Import({ resource, view }: List): ReactNode {
  const t = useText();
  if (!useSite().can("edit", resource.name)) return null;
  return (
    <Opener label={t("Import")} icon={<Upload />}>
      {(onClose) => <ImportDialog resource={resource} listLocale={view.state.locale} onClose={onClose} />}
    </Opener>
  );
}

function Export({ resource, view }: List): ReactNode {
  const t = useText();
  return (
    <Opener label={t("Export")} icon={<Download />}>
      {(onClose) => <ExportDialog resource={resource} state={view.state} onClose={onClose} />}
    </Opener>
  );
}

export const transferPlugin: AdminPlugin = { slots: { listActions: { import: Import, export: Export } } };
