import { isOk } from "../rig/client";
import type { Trial } from "../rig/trial";
import type { Workload } from "./workload";

/** More than the importer writes in one batch. */
const BOOKS = 600;
const AUTHORS = 50;

function fileOf(name: string): Buffer {
  const lines = Array.from({ length: BOOKS }, (_, n) => `${name} book ${n},${name} author ${n % AUTHORS}`);
  return Buffer.from(["title,authors", ...lines].join("\n"));
}

/** Files of new books, whose authors the import creates too. */
export function imports(trial: Trial): Workload {
  const files: { name: string; isAcknowledged: boolean }[] = [];
  return {
    name: "Imports",
    clients: 1,
    isWriting: (tables) => tables.includes("authors"),
    async send(api) {
      const file = { name: `Import${files.length}`, isAcknowledged: false };
      files.push(file);
      const reply = await api("POST /books/records/import?publish=true", fileOf(file.name));
      file.isAcknowledged = isOk(reply);
      return reply;
    },
    async check(sql) {
      const found = await sql<{ file: string; records: number }[]>`
        select split_part(name, ' ', 1) as file, count(*)::integer as records
        from (select title from books union all select name from authors) named (name) group by 1`;
      for (const { name, isAcknowledged } of files) {
        const records = found.find(({ file }) => file === name)?.records ?? 0;
        trial.check(records === 0 || records === BOOKS + AUTHORS, "A part of an import is there.");
        trial.check(records > 0 || !isAcknowledged, "An acknowledged import is lost.");
      }
    },
  };
}
