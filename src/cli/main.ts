#!/usr/bin/env node
import { quote } from "../error.js";
import { UsageError } from "./arguments.js";

const HELP = `Usage: steklov <command> [options]

Commands:
  minimize "<formula>"         find the global minimum of a function of one variable
  maximize "<formula>"         find its global maximum
  run <notebook or folder>...  execute notebooks, and report their errors and exercises
  mark <folder or zip>         mark handed-in notebooks against their master
  kernel install | remove      add the steklov kernel to Jupyter, or take it away
  lab [folder]                 install the kernel and open Jupyter
  init <folder>                copy the course into a folder that is ready to work in

Options:
  -h, --help                   show this help, or after a command that command's
  -v, --version                show the version`;

type Command = (args: string[]) => number | Promise<number>;

// Each is loaded when it is called, so that `steklov minimize` starts quickly and needs no other package.
const COMMANDS: Record<string, () => Promise<Command>> = {
  minimize: async () => (await import("./minimize.js")).minimizeCommand,
  maximize: async () => (await import("./minimize.js")).maximizeCommand,
  run: async () => (await import("./run.js")).runCommand,
  mark: async () => (await import("./mark.js")).markCommand,
  kernel: async () => (await import("./kernel.js")).kernelCommand,
  lab: async () => (await import("./lab.js")).labCommand,
  init: async () => (await import("./init.js")).initCommand,
};

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) throw new UsageError(`no command was given\n\n${HELP}`);
  if (name === "help" && args.length > 0) return main([args[0], "--help"]);
  if (["help", "--help", "-h"].includes(name)) console.log(HELP);
  else if (["--version", "-v"].includes(name)) {
    const { PACKAGE_ROOT, readManifest } = await import("../kernel/installation.js");
    console.log(readManifest(PACKAGE_ROOT).version);
  } else if (Object.hasOwn(COMMANDS, name)) return (await COMMANDS[name]())(args);
  else throw new UsageError(`unknown ${name.startsWith("-") ? "option" : "command"} ${quote(name)}\n\n${HELP}`);
  return 0;
}

// A reader such as `head` may stop listening. The work goes on, and the exit code still tells how it went.
process.stdout.on("error", () => {});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  console.error(`steklov: ${(error as Error).message}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
