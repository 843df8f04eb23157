import { parseArgs, type ParseArgsConfig } from "node:util";
import { quote } from "../error.js";

/** A command line that cannot be understood. The exit code is 2. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig["options"]>;
type Arguments<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

/** A command's options and operands, or undefined where it was asked for its help, which is then printed. */
export function readArguments<T extends Options>(args: string[], options: T, help: string): Arguments<T> | undefined {
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === "option");
  if (given.some(({ name }) => name === "help" || name === "h")) {
    console.log(help);
    return undefined;
  }
  const unknown = given.find(({ name }) => !Object.hasOwn(options, name));
  if (unknown) throw usageError(`unknown option ${quote(unknown.rawName)}`, help);
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw usageError((error as Error).message, help);
  }
}

/** The problem, followed by the first line of the command's help. */
export function usageError(problem: string, help: string): UsageError {
  return new UsageError(`${problem}\n${help.split("\n")[0]}`);
}

/** The values of `--timeout` and `--jobs`. */
export function readLimits(
  { timeout, jobs }: { timeout?: string; jobs?: string },
  help: string,
): { seconds?: number; concurrency?: number } {
  if (timeout !== undefined && !(Number(timeout) > 0)) {
    throw usageError(`--timeout must be a positive number of seconds, not ${quote(timeout)}`, help);
  }
  if (jobs !== undefined && !/^[1-9]\d*$/.test(jobs)) {
    throw usageError(`--jobs must be a positive whole number, not ${quote(jobs)}`, help);
  }
  return { seconds: timeout ? Number(timeout) : undefined, concurrency: jobs ? Number(jobs) : undefined };
}

/** Aborts, with the signal's name, on Ctrl-C or `kill`. With a listener, a signal waits for the write in hand to finish. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, () => stop.abort(name));
  return stop.signal;
}
