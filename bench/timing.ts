const WARM_UP_MS = 500;
const SAMPLING_MS = 2000;
const FEWEST_SAMPLES = 5;

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const median = (samples: number[]): number => samples.toSorted((a, b) => a - b)[samples.length >> 1] ?? NaN;

export async function medianTime(work: () => Promise<unknown>): Promise<number> {
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) await work();
  const samples: number[] = [];
  const end = performance.now() + SAMPLING_MS;
  while (performance.now() < end || samples.length < FEWEST_SAMPLES) samples.push(await timed(work));
  return median(samples);
}

export const number = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

export const table = (heading: string[], rows: string[][]): string =>
  [heading, heading.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
