import { expect, test } from "vitest";
import { loadProgram } from "../../lib/host/cli/main";
import { Shutdown } from "../../lib/host/runtime/shutdown";

const walk = (command, path = "almanac") => [
  [path, command],
  ...command.commands.flatMap((inner) => walk(inner, `${path} ${inner.name()}`)),
];
const commands = walk(await loadProgram(undefined, new Shutdown(), () => {}));

function helpOf(command) {
  let text = "";
  command.configureOutput({ writeOut: (part) => (text += part) }).outputHelp();
  return text;
}

test.each(commands)("%s --help explains the command and all that it takes", (path, command) => {
  const help = helpOf(command);
  expect(help).toContain(`Usage: ${path}`);
  expect(command.description()).toMatch(/\w+ \w+/);
  const inputs = [...command.registeredArguments, ...command.options];
  expect(inputs.filter(({ description }) => !description).map((input) => input.name())).toEqual([]);
  expect(inputs.map((input) => input.name()).filter((name) => /password/i.test(name))).toEqual([]);

  for (const example of help.match(/^ {2}almanac .*/gm) ?? []) {
    expect(example).toContain(path);
    const known = ["--help", ...command.options.map(({ long }) => long)];
    expect(known).toEqual(expect.arrayContaining(example.match(/--[\w-]+/g) ?? []));
  }
});
