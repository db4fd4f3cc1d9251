import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { translationEngines } from "../../lib/features/machine-translation/engines/choose-engine";
import { targetCode } from "../../lib/features/machine-translation/engines/deepl";
import { readSettings } from "../../lib/host/runtime/settings";
import { completion, startChat, startDeepL } from "../support/translators";

const [chat, deepl] = [await startChat(), await startDeepL()];
afterAll(() => Promise.all([chat.close(), deepl.close()]));
afterEach(() => void [chat.reset(), deepl.reset(), vi.unstubAllEnvs()]);

const enginesFor = (variables, allPlugins = []) =>
  translationEngines({ config: { allPlugins }, translation: readSettings("/site", variables).translation });
const ask = ({ variables }, more = {}) =>
  enginesFor(variables)[0].translate({
    from: "en-US",
    to: "de-DE",
    texts: ["one", "two"],
    terms: [],
    signal: new AbortController().signal,
    ...more,
  });

test("no engine is on until it is configured, and a plugin's comes first", () => {
  expect(enginesFor({ OPENAI_API_KEY: "ambient" })).toEqual([]);
  const all = enginesFor({ ...deepl.variables, ...chat.variables }, [{ translationEngines: [{ name: "own" }] }]);
  expect(all.map(({ name }) => name)).toEqual(["own", "chat", "deepl"]);
  expect(() => enginesFor({ ALMANAC_TRANSLATE_MODEL: "small" })).toThrow("must be set together");
});

describe("a chat provider", () => {
  test("gets the texts as data, and nothing from OPENAI_ variables", async () => {
    for (const name of ["API_KEY", "ADMIN_KEY", "ORG_ID", "PROJECT_ID"]) vi.stubEnv(`OPENAI_${name}`, "ambient");
    vi.stubEnv("OPENAI_BASE_URL", deepl.url).stubEnv("OPENAI_CUSTOM_HEADERS", "X-Own: ambient\nAuthorization: ambient");
    expect(await ask(chat, { terms: [{ source: "one", target: "eins" }] })).toEqual(["ONE", "TWO"]);
    await ask({ variables: { ...chat.variables, ALMANAC_TRANSLATE_KEY: "" } });
    const [{ path, model, messages }] = chat.requests;
    expect([path, model]).toEqual(["/v1/chat/completions", "small"]);
    expect(messages).toEqual([
      { role: "system", content: expect.stringMatching(/German[^]*"one":"eins"/) },
      { role: "user", content: '{"t1":"one","t2":"two"}' },
    ]);
    expect(chat.requests.map(({ headers }) => headers.authorization)).toEqual(["Bearer sk-own", undefined]);
    expect(JSON.stringify(chat.requests)).not.toContain("ambient");
  });

  test.each(
    [
      '```json\n{"t1":"a","t2":"b"}\n```',
      '<think>Maybe {"t1":"no"}</think>Here it is: {"t1":"a","t2":"b"} Enjoy!',
      '{"translations":{"t2":"b","t1":"a","t3":"c"}}',
      [
        { type: "thinking", thinking: [] },
        { type: "text", text: '{"t1":"a","t2":"b"}' },
      ],
    ].map((content) => [content]),
  )("is understood in %j", async (content) => {
    chat.answer = () => completion(content);
    expect(await ask(chat)).toEqual(["a", "b"]);
  });

  test("need not have a JSON mode", async () => {
    chat.answer = (request) =>
      request.response_format ? { status: 400, body: { error: "No such mode" } } : chat.usual(request);
    expect(await ask(chat)).toEqual(["ONE", "TWO"]);
  });

  const failure = (status, error, headers?) => ({
    status,
    body: { error: { message: "Not with sk-own", ...error } },
    headers,
  });
  test.each([
    [completion('{"t1":"a","t2":"b"}', { finish_reason: "length" }), { fault: "unusable", message: /cut off/ }],
    [completion(null, { refusal: "No." }), { fault: "unusable", message: /refused/ }],
    [completion("", { finish_reason: "content_filter" }), { fault: "unusable", message: /refused/ }],
    [completion('<think>{"t1":"a","t2":"b"}'), { fault: "unusable" }],
    [completion('{"t1":"a","t2'), { fault: "unusable" }],
    [{ body: "<html>" }, { fault: "unusable" }],
    [failure(429, { code: "rate_limit_exceeded" }, { "retry-after": "7" }), { fault: "busy", retryAfterSeconds: 7 }],
    [failure(429, { type: "insufficient_quota" }), { fault: "refused", message: /quota/ }],
    [failure(503, {}), { fault: "busy" }],
    [failure(401, {}), { fault: "refused", message: /401 Not with …/ }],
  ])("fails with %j", async (answer, { message = /./, ...expected }) => {
    chat.answer = () => answer;
    await expect(ask(chat)).rejects.toMatchObject({ ...expected, message: expect.stringMatching(message) });
    expect(chat.requests).toHaveLength(1);
  });
});

describe("DeepL", () => {
  test("gets XML, its own language codes, and a glossary that is removed again", async () => {
    vi.stubEnv("http_proxy", chat.url).stubEnv("no_proxy", "").stubEnv("NO_PROXY", "");
    expect(await ask(deepl, { terms: [{ source: "one", target: "eins" }] })).toEqual(["ONE", "TWO"]);
    expect(deepl.requests.map(({ method, path }) => `${method} ${path}`)).toEqual([
      "POST /v3/glossaries",
      "POST /v2/translate",
      "DELETE /v3/glossaries/g-1",
    ]);
    expect(deepl.requests[0].raw).toContain("eins");
    expect(Object.fromEntries(deepl.requests[1].form)).toMatchObject({
      source_lang: "en",
      target_lang: "de",
      tag_handling: "xml",
      glossary_id: "g-1",
    });
    expect(["de-AT", "de-CH", "en-AU", "es-MX", "pt", "zh-TW", "no"].map(targetCode)).toEqual([
      "de",
      "de-CH",
      "en-GB",
      "es-419",
      "pt-BR",
      "zh-HANT",
      "nb",
    ]);
  });

  test("takes the largest batch that its limits allow", async () => {
    const { texts, characters } = enginesFor(deepl.variables)[0].limits;
    expect(await ask(deepl, { texts: Array(texts).fill("海".repeat(characters / texts)) })).toHaveLength(texts);
  });

  test.each([
    [{ status: 456, body: {} }, "refused"],
    [{ status: 403, body: {} }, "refused"],
    [{ status: 400, body: { message: "Value for 'target_lang' not supported." } }, "refused"],
    [{ status: 429, body: {} }, "busy"],
    [{ body: { translations: [{ detected_source_language: "EN", text: "a" }] } }, "unusable"],
    [{ body: "<html>" }, "unusable"],
  ])("fails with %j", async (answer, fault) => {
    deepl.answer = () => answer;
    await expect(ask(deepl)).rejects.toMatchObject({ fault });
    expect(deepl.requests).toHaveLength(1);
  });
});
