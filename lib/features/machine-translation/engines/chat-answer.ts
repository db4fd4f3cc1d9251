import { z } from "zod";
import { say } from "../../../base/errors/say";
import { EngineError, unreadableAnswer } from "./engine-error";

const parts = z.array(z.object({ type: z.string().optional(), text: z.string().optional() }));

const choiceSchema = z.object({
  finish_reason: z.string().nullish(),
  message: z.object({ content: z.union([z.string(), parts]).nullish(), refusal: z.string().nullish() }),
});

const completionSchema = z.object({ choices: z.tuple([choiceSchema], z.unknown()) });

type Answer = Record<string, unknown>;

const isObject = (value: unknown): value is Answer =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function parseObject(text: string): Answer | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Models put their thinking before the object, and fences or a remark around it. */
function findObject(content: string): Answer | undefined {
  const said = content.replace(/^[^]*<\/(?:think|thinking|reasoning)>/i, "");
  // What a model only thought about is no answer.
  if (/^\s*<(?:think|thinking|reasoning)>/i.test(said)) return undefined;
  const fenced = [...said.matchAll(/```(?:json)?([^]*?)```/gi)].at(-1)?.[1] ?? "";
  const braced = said.slice(said.indexOf("{"), said.lastIndexOf("}") + 1);
  return parseObject(content) ?? parseObject(fenced) ?? parseObject(braced);
}

/** The text under each key of a chat completion's object. */
export function readCompletion(completion: unknown, keys: readonly string[]): (string | undefined)[] {
  const [choice] = completionSchema.safeParse(completion).data?.choices ?? [];
  if (!choice) throw unreadableAnswer();
  const { content, refusal } = choice.message;
  if (refusal || choice.finish_reason === "content_filter")
    throw new EngineError("unusable", say("The engine refused to translate this."));
  if (choice.finish_reason === "length") throw new EngineError("unusable", say("The answer was cut off."));

  const written = Array.isArray(content)
    ? content.flatMap(({ type = "text", text = "" }) => (type === "text" ? text : [])).join("")
    : content;
  const outer = findObject(written ?? "");
  const answer = [outer, ...Object.values(outer ?? {})].filter(isObject).find((one) => keys.some((key) => key in one));
  if (!answer) throw unreadableAnswer();
  return keys.map((key) => answer[key]).map((text) => (typeof text === "string" ? text : undefined));
}
