import clsx from "clsx";
import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const TONES = {
  info: { icon: Info, box: "border-coming/25 bg-coming/6", mark: "text-coming" },
  caution: { icon: TriangleAlert, box: "border-caution/30 bg-caution/7", mark: "text-caution" },
  danger: { icon: CircleAlert, box: "border-danger/30 bg-danger/6", mark: "text-danger" },
};

interface Props {
  tone: keyof typeof TONES;
  action?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone, action, children }: Props): ReactNode {
  const { icon: Icon, box, mark } = TONES[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      className={clsx("flex flex-wrap items-center gap-x-4 gap-y-2 rounded-lg border px-3 py-2.5 text-sm", box)}
    >
      <div className="flex min-w-0 grow basis-56 gap-2">
        <Icon className={clsx("mt-px", mark)} />
        <div className="min-w-0 flex-1 wrap-anywhere">{children}</div>
      </div>
      {action}
    </div>
  );
}
