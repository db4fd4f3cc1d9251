// A message goes out as one whole sentence for each case that the target language tells apart. A plural's number is
// written as an example of its form, inside a code, so that any engine inflects the words around it.
import { unique } from "../../../base/collections/group-by";
import { type Said, say } from "../../../base/errors/say";
import { pluralForms, sampleNumbers } from "../../messages/workbench/plural-samples";
import type { Inline } from "../../xliff/inline-codes";
import { type Choice, isSameSelector, type Node, parseNodes, printNodes, type Selector } from "./message-nodes";
import { type Checked, type Parcel, type Segment, Segments, wordsOf } from "./parcel";

const MAX_SENTENCES = 100;
const MARKUP = /(<\/?[a-z][^<>]*>)/i;
const NUMBER = /(\p{Nd}+(?:[.,\s'’٫٬]\p{Nd}+)*)/u;

class Unfit extends Error {
  constructor(readonly said: Said) {
    super(String(said));
  }
}

interface Work {
  from: string;
  to: string;
  segments: Segments;
  sentences: number;
}

/** The number that each plural on the way to a sentence shows in it. */
type Samples = readonly (Selector & { shown: number })[];

type Refill = (translations: readonly Segment[]) => Node[];

interface Case {
  name: string;
  /** The source's options that fit it, the best first. */
  sources: string[];
  shown?: number | undefined;
}

function choicesIn(nodes: readonly Node[]): Choice[] {
  return nodes.flatMap((node) => {
    if (typeof node === "string") return [];
    if (node.kind === "choice") return [node, ...[...node.options.values()].flatMap(choicesIn)];
    return node.kind === "tag" ? choicesIn(node.children) : [];
  });
}

function casesOf({ type, offset }: Selector, names: readonly string[], { from, to }: Work): Case[] {
  if (type === "select") return names.map((name) => ({ name, sources: [name] }));
  const rules = new Intl.PluralRules(from, { type });
  const exact = names.flatMap((name) => (name.startsWith("=") ? { name, shown: Number(name.slice(1)) - offset } : []));
  const taken = exact.map(({ shown }) => `=${shown}`);
  const forms = pluralForms(to, type).map((name) => {
    const samples = sampleNumbers(to, type, name, taken);
    // Russian "one" is also for 21, so a source's "A book" will not do for it.
    const [only, ...more] = unique(samples.map((sample) => rules.select(sample)));
    const source = only && more.length === 0 ? only : "other";
    const shown = samples.find((sample) => rules.select(sample) === source) ?? samples[0];
    return { name, sources: [source], shown: shown ?? sampleNumbers(to, type, name, [])[0] };
  });
  return [...exact.map((one) => ({ ...one, sources: [one.name, rules.select(one.shown)] })), ...forms];
}

/** The nodes with every choice on one selector settled. */
function settle(nodes: readonly Node[], selector: Selector, sources: readonly string[]): Node[] {
  return nodes.flatMap((node): Node[] => {
    if (typeof node === "string") return [node];
    if (node.kind === "tag") return [{ ...node, children: settle(node.children, selector, sources) }];
    if (node.kind !== "choice") return [node];
    if (isSameSelector(node, selector))
      return settle([...sources, "other"].map((name) => node.options.get(name)).find(Boolean) ?? [], selector, sources);
    const options = [...node.options].map(([name, option]) => [name, settle(option, selector, sources)] as const);
    return [{ ...node, options: new Map(options) }];
  });
}

function sampleFor(node: Node, samples: Samples): number | undefined {
  if (typeof node === "string") return undefined;
  if (node.kind === "count") return samples.find((sample) => isSameSelector(sample, node.of))?.shown;
  const name = node.kind === "placeholder" && node.number;
  return samples.find(({ argument, offset }) => argument === name && offset === 0)?.shown;
}

function sentenceOf(nodes: readonly Node[], samples: Samples, work: Work): Refill {
  if (++work.sentences > MAX_SENTENCES) throw new Unfit(say("This message has too many forms for an engine."));
  const coded: Node[] = [];
  const codeFor = (node: Node, children?: Inline[]): Inline => ({
    id: String(coded.push(node) - 1),
    kind: "",
    children,
  });
  const encode = (some: readonly Node[]): Inline[] =>
    some.flatMap((node) => {
      if (typeof node === "string")
        return node.split(MARKUP).flatMap((piece, at) => (at % 2 === 1 ? codeFor(piece) : piece || []));
      if (node.kind === "tag") return codeFor(node, encode(node.children));
      const sample = sampleFor(node, samples);
      return codeFor(node, sample === undefined ? undefined : [String(sample)]);
    });
  const source = encode(nodes);

  const decode = (parts: Segment): Node[] =>
    parts.flatMap((part): Node[] => {
      if (typeof part === "string") {
        const [brace] = /\{[^{}]{0,40}\}?|\}/.exec(part) ?? [];
        if (!brace || /[{}]/.test(wordsOf(source))) return [part];
        throw new Unfit(say("The answer has {code}, which the source has not.", { code: brace }));
      }
      const node = coded[Number(part.id)] ?? "";
      if (typeof node === "string" || !part.children) return [node];
      if (node.kind === "tag") return [{ ...node, children: decode(part.children) }];
      // An engine may draw a word into the code, or write the example with other digits.
      const [before = "", , after, ...more] = wordsOf(part.children).split(NUMBER);
      if (after === undefined || more.length > 0 || part.children.some((child) => typeof child !== "string"))
        throw new Unfit(say("The answer has lost the number that a plural shows."));
      return [...decode([before]), node, ...decode([after])];
    });
  const refill = work.segments.add(source);
  return (translations) => decode(refill(translations));
}

/** Pulls each choice out to the top, with the target language's forms. */
function expand(nodes: readonly Node[], samples: Samples, work: Work): Refill {
  const choices = choicesIn(nodes);
  const [first] = choices;
  if (!first) return sentenceOf(nodes, samples, work);
  const names = unique(
    choices.filter((one) => isSameSelector(one, first)).flatMap(({ options }) => [...options.keys()]),
  );
  const options = casesOf(first, names, work).map(({ name, sources, shown }) => {
    const known = shown === undefined ? samples : [...samples, { ...first, shown }];
    return { name, refill: expand(settle(nodes, first, sources), known, work) };
  });
  return (translations) => [
    { ...first, options: new Map(options.map(({ name, refill }) => [name, refill(translations)])) },
  ];
}

function checked<Value>(make: () => Value): Checked<Value> {
  try {
    return { value: make() };
  } catch (error) {
    if (error instanceof Unfit) return { problem: error.said };
    if (error instanceof SyntaxError) return { problem: say("The source is not valid ICU MessageFormat.") };
    throw error;
  }
}

export function messageParcel(message: string, from: string, to: string): Parcel {
  const work = { from, to, segments: new Segments(), sentences: 0 };
  const expanded = checked(() => expand(parseNodes(message), [], work));
  if ("problem" in expanded) return { segments: [], assemble: () => expanded };
  return {
    segments: work.segments.all,
    assemble: (translations) => checked(() => printNodes(expanded.value(translations))),
  };
}
