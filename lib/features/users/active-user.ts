import { and, eq, isNull } from "drizzle-orm";
import type { Actor } from "../../model/types";
import { users } from "../../schema/access-tables";
import { PREPARED } from "../../store/database/compiled";
import type { Database } from "../../store/database/database";

export async function activeUser(db: Database, id: string): Promise<Actor | undefined> {
  const { name, email, language, role, viewLocales, editLocales } = users;
  const [user] = await db
    .select({ name, email, language, role, viewLocales, editLocales })
    .from(users)
    .where(and(eq(users.id, id), isNull(users.disabledAt)))
    .prepare(PREPARED)
    .execute();
  return user && { id: `user:${id}`, ...user };
}
