export interface Progress {
  update: (step: string, done: number, total: number) => void;
  end: () => void;
}

const count = new Intl.NumberFormat("en-US").format;

/** One line that rewrites itself on a terminal, and a line for each fifth of a step in a log. */
export function progressOn(stream: NodeJS.WriteStream): Progress {
  let shown = "";
  return {
    update(step, done, total) {
      const line = `${step}: ${count(done)} of ${count(total)}`;
      const mark = `${step} ${Math.floor((done / total) * 5)}`;
      if (stream.isTTY) stream.write(`\r\x1b[K${line}`);
      else if (mark !== shown) stream.write(`${line}\n`);
      shown = mark;
    },
    end() {
      if (stream.isTTY && shown) stream.write("\r\x1b[K");
    },
  };
}
