import { type PointerEvent, type RefObject, useCallback, useState } from "react";

export interface Dragging {
  /** The block that is held, and the position that it would get. */
  drag: { id: string; to: number } | undefined;
  grab: (id: string, event: PointerEvent<HTMLElement>) => void;
}

const EDGE_PX = 60;

/** By pointer events, which a finger sends too. `list` holds one element for each block, with its id in `data-block`. */
export function useDragging(list: RefObject<HTMLElement | null>, onDrop: (id: string, to: number) => void): Dragging {
  const [drag, setDrag] = useState<Dragging["drag"]>();
  const grab = useCallback<Dragging["grab"]>(
    (id, { currentTarget: handle, pointerId, button }) => {
      if (button !== 0) return;
      const listening = new AbortController();
      const { signal } = listening;
      let to: number | undefined;
      function follow({ clientY }: { clientY: number }): void {
        if (clientY < EDGE_PX || clientY > innerHeight - EDGE_PX) scrollBy(0, clientY < EDGE_PX ? -16 : 16);
        const others = [...(list.current?.children ?? [])].filter((one) => one.getAttribute("data-block") !== id);
        to = others.filter((one) => {
          const { top, height } = one.getBoundingClientRect();
          return top + height / 2 < clientY;
        }).length;
        setDrag({ id, to });
      }
      const end = (isDropped: boolean) => (): void => {
        listening.abort();
        setDrag(undefined);
        if (isDropped && to !== undefined) onDrop(id, to);
      };
      handle.setPointerCapture(pointerId);
      handle.addEventListener("pointermove", follow, { signal });
      handle.addEventListener("pointerup", end(true), { signal });
      handle.addEventListener("pointercancel", end(false), { signal });
      addEventListener("keydown", ({ key }) => key === "Escape" && end(false)(), { signal });
    },
    [list, onDrop],
  );
  return { drag, grab };
}
