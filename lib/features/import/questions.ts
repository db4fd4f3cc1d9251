import type { AlmanacError } from "../../base/errors/almanac-error";
import { failureAt, type Problem } from "../../formats/tables/problems";

/** Something that a file leaves open, at the first place where it matters. */
export interface Question extends Problem {
  option: "encoding" | "dateOrder" | "decimal";
  /** Each answer, with what that place would then read as. */
  answers: { value: string; reading: string }[];
}

/** A failure for a caller that cannot ask, which carries the question for one that can. */
export function unanswered(question: Question): AlmanacError {
  return Object.assign(failureAt(question, question.option), { question });
}

export const questionOf = (error: unknown): Question | undefined => (error as { question?: Question } | null)?.question;
