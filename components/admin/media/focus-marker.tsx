import type { KeyboardEvent, PointerEvent, ReactNode } from "react";
import type { Focus } from "@/lib/schema/media/value";
import { useText } from "../../ui/use-text";

const STEPS: Partial<Record<string, Focus>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Lies over an image that fills its parent. */
export function FocusMarker({ focus, onChange }: { focus: Focus; onChange: (focus: Focus) => void }): ReactNode {
  const t = useText();

  function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    const box = currentTarget.parentElement?.getBoundingClientRect();
    if (box && currentTarget.hasPointerCapture(pointerId))
      onChange({ x: (clientX - box.left) / box.width, y: (clientY - box.top) / box.height });
  }

  function nudge(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const length = event.shiftKey ? 0.1 : 0.01;
    onChange({ x: focus.x + step.x * length, y: focus.y + step.y * length });
  }

  return (
    <button
      type="button"
      aria-label={t("Focal point, {x, number, percent} from the left and {y, number, percent} from the top", {
        ...focus,
      })}
      style={{ left: `${focus.x * 100}%`, top: `${focus.y * 100}%` }}
      className="absolute z-10 grid size-8 -translate-1/2 cursor-grab! touch-none place-items-center rounded-full border-2 border-white! bg-solid/50 shadow-[0_0_0_1px_rgb(0_0_0/0.5)]"
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onKeyDown={nudge}
    >
      <span className="size-1.5 rounded-full bg-white" />
    </button>
  );
}
