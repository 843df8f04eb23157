import peers from "../peers.cjs";
import { toJupyter } from "../portable.js";
import { type Bundle, type Host, HOST_KEY } from "../protocol.js";
import { requireCount } from "../refuse.js";

const scope = globalThis as { [HOST_KEY]?: Host };
let captured: Bundle[] | undefined;

export const currentHost = (): Host | undefined => scope[HOST_KEY];

/** True in a tslab kernel that was not started by the steklov launcher. */
export const onStockTslab = (): boolean => !currentHost() && peers.tslabWriter() !== undefined;

/** Sends one output to the host, to stock tslab or, failing both, to the console. */
export function display(bundle: Bundle): void {
  const host = currentHost();
  if (captured) captured.push(bundle);
  else if (host) host.display(bundle);
  else if (onStockTslab()) peers.tslabWriter()?.({ data: toJupyter(bundle), metadata: {} }, false);
  else console.log(bundle["text/plain"]);
}

/** Runs an action and returns what it would have displayed. */
export function capture(action: () => void): Bundle[] {
  const outer = captured;
  const bundles: Bundle[] = [];
  captured = bundles;
  // An interrupt skips even `finally`, and every later output would be swallowed.
  void Promise.resolve().then(() => {
    captured = undefined;
  });
  try {
    action();
  } finally {
    captured = outer;
  }
  return bundles;
}

const PROGRESS_INTERVAL_MS = 100;

/**
 * Calls `step(0)` to `step(count − 1)` and returns the results. Work that takes a while shows its progress.
 * @example repeat("Degree 6", 1000, () => steklovTrajectory(random.polynomial(6)).outcome)
 */
export function repeat<Result>(label: string, count: number, step: (index: number) => Result): Result[] {
  requireCount("The count", count, 0);
  const start = Date.now();
  let reportedAt = start;
  return Array.from({ length: count }, (_, index) => {
    const result = step(index);
    const closesReport = index === count - 1 && reportedAt > start;
    if (closesReport || Date.now() - reportedAt >= PROGRESS_INTERVAL_MS) {
      currentHost()?.progress?.(label, index + 1, count);
      reportedAt = Date.now();
    }
    return result;
  });
}
