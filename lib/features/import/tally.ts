import { type Said, say } from "../../base/errors/say";
import { FEW, MOST_SHOWN, type Problem, someOf } from "../../formats/tables/problems";
import type { Entry } from "./entries";
import type { Linked } from "./link-names";
import { type Note, NOTES } from "./notes";
import type { ImportReport } from "./report";
import type { Written } from "./write-entries";

const SAMPLES_EACH = 8;

/** Adds batches up to a report, in a space that does not grow with them. */
export class Tally {
  readonly report: ImportReport = {
    ...{ created: 0, changed: 0, unchanged: 0, skipped: 0, bad: 0, notReady: 0, problemCount: 0 },
    ...{ related: {}, isWritten: false, problems: [], samples: [], warnings: [] },
  };
  private readonly copied = new Set<string>();
  private readonly overriding = new Set<string>();
  private readonly notes = new Map<string, Pick<Linked, "shared" | "notReady">>();

  private readonly notedLines = new Map<Note, number[]>();

  async addWritten({ results, linked }: Written): Promise<void> {
    const { report } = this;
    for (const { outcome, isReady, copied = [], overriding = [], sample: sampled } of results) {
      if (++report[outcome] <= SAMPLES_EACH && sampled) report.samples.push(await sampled());
      if (isReady === false) report.notReady++;
      for (const locale of copied) this.copied.add(locale);
      for (const locale of overriding) this.overriding.add(locale);
    }
    for (const { resource, created, shared, notReady } of linked) {
      if (created > 0) report.related[resource] = (report.related[resource] ?? 0) + created;
      const earlier = this.notes.get(resource);
      const few = (some: string[] = [], more: string[]): string[] => [...new Set([...some, ...more])].slice(0, FEW + 1);
      this.notes.set(resource, { shared: few(earlier?.shared, shared), notReady: few(earlier?.notReady, notReady) });
    }
  }

  addNotes({ row, notes }: Entry): void {
    for (const note of notes) {
      const lines = this.notedLines.get(note) ?? [];
      if (lines.length <= FEW && !lines.includes(row.line)) this.notedLines.set(note, [...lines, row.line]);
    }
  }

  addBadRow(problems: readonly Problem<string>[]): void {
    const { report } = this;
    report.bad++;
    report.problemCount += problems.length;
    report.problems.push(...problems.slice(0, MOST_SHOWN - report.problems.length));
  }

  warnings(): Said[] {
    const warnings = [...this.notedLines].map(([note, lines]) => NOTES[note](someOf(lines)));
    for (const [resource, { shared, notReady }] of this.notes) {
      if (shared.length > 0)
        warnings.push(
          say("Several {resource} share a name, and the oldest is used: {names}.", { resource, names: someOf(shared) }),
        );
      if (notReady.length > 0)
        warnings.push(
          say("These {resource} were there already, are not ready, and stay so: {names}.", {
            resource,
            names: someOf(notReady),
          }),
        );
    }
    if (this.copied.size > 0) {
      const locales = [...this.copied].sort().join(", ");
      warnings.push(
        say(
          "Some records have rows of their own in {locales}. Those are copied into the version with their own values, which an import for that locale can change.",
          { locales },
        ),
      );
    }
    if (this.overriding.size > 0) {
      const locales = [...this.overriding].sort().join(", ");
      warnings.push(
        say(
          "Some records have values of their own in {locales}, and keep them in this version. An import for that locale can change them.",
          { locales },
        ),
      );
    }
    return warnings;
  }
}
