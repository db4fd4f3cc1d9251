// Stand-ins for translation providers, written from their published API descriptions.
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

/** Changes the words, and leaves codes and entities as they are. */
export const shout = (source) =>
  source.replace(/<[^>]*>|&\w+;|[a-z]+/g, (part) => (/^[<&]/.test(part) ? part : part.toUpperCase()));

export const mapTexts = (texts, change) =>
  Object.fromEntries(Object.entries(texts).map(([key, source]) => [key, change(source)]));

export const completion = (content, { finish_reason = "stop", refusal = null } = {}) => ({
  body: {
    object: "chat.completion",
    choices: [{ index: 0, finish_reason, message: { role: "assistant", content, refusal } }],
  },
});

export const translating = (change) => (request) => completion(JSON.stringify(mapTexts(request.texts, change)));

/** Replace `answer` to make it misbehave. */
async function startProvider(read, usual) {
  const server = createServer(async (incoming, response) => {
    const [{ method, url: path, headers }, raw] = [incoming, await text(incoming)];
    const request = { method, path, headers, raw, ...read(raw) };
    provider.requests.push(request);
    const { status = 200, body, headers: more } = await provider.answer(request);
    response.writeHead(status, { "content-type": "application/json", ...more });
    response.end(typeof body === "string" ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const provider = {
    url: `http://127.0.0.1:${server.address().port}`,
    requests: [],
    usual,
    answer: usual,
    reset: () => void Object.assign(provider, { requests: [], answer: usual }),
    async close() {
      server.closeAllConnections();
      await once(server.close(), "close");
    },
  };
  return provider;
}

export async function startChat(change = shout) {
  const read = (raw) => ({ ...JSON.parse(raw), texts: JSON.parse(JSON.parse(raw).messages.at(-1).content) });
  const chat = await startProvider(read, translating(change));
  const variables = {
    ALMANAC_TRANSLATE_URL: `${chat.url}/v1`,
    ALMANAC_TRANSLATE_KEY: "sk-own",
    ALMANAC_TRANSLATE_MODEL: "small",
  };
  return Object.assign(chat, { variables, sent: () => chat.requests.flatMap(({ texts }) => Object.values(texts)) });
}

function answerAsDeepL({ method, path, headers, raw, form }) {
  if (headers.authorization !== "DeepL-Auth-Key own") return { status: 403, body: { message: "Forbidden" } };
  if (Buffer.byteLength(raw) > 128 * 1024) return { status: 413, body: { message: "Payload too large" } };
  if (method === "DELETE") return { status: 204 };
  if (path === "/v3/glossaries")
    return {
      status: 201,
      body: { glossary_id: "g-1", name: "", dictionaries: [], creation_time: "2031-05-10T12:00:00Z" },
    };
  if (!["de", "ja", "ar"].includes(form.get("target_lang")))
    return { status: 400, body: { message: "Value for 'target_lang' not supported." } };
  const translations = form
    .getAll("text")
    .map((source) => ({ detected_source_language: "EN", text: shout(source), billed_characters: source.length }));
  return translations.length > 50 ? { status: 400, body: { message: "Too many texts" } } : { body: { translations } };
}

export async function startDeepL() {
  const deepl = await startProvider((raw) => ({ form: new URLSearchParams(raw) }), answerAsDeepL);
  return Object.assign(deepl, { variables: { ALMANAC_DEEPL_KEY: "own", ALMANAC_DEEPL_URL: deepl.url } });
}
