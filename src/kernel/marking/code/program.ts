// A notebook's code, and the part of it that one expression needs. Marking runs that part and no more, so a
// cell that has nothing to do with an answer can be slow, broken or missing.
import { GIVE } from "../runner/messages.js";
import type { Call } from "./calls.js";
import { parseCell, type Statement } from "./statements.js";

export interface Source {
  /** The cell's place in its notebook, counted from 0. */
  cell: number;
  text: string;
  /** In the order in which a name is sought: code cells, code in text cells, and cells lent by the master. */
  origin: "code" | "text" | "lent";
  /** The first text cell that some of it comes from. */
  textCell?: number;
}

export interface Placed extends Statement {
  source: Source;
  position: number;
}

/** A statement that uses one of these helpers shows or checks something, and is never run for its effect. */
const SHOWS = /^(check|checker|curves|display|exercise|figures|Plot|plot|refute|show|showSource|slider|table)$/;

export class Program {
  readonly statements: Placed[];
  private readonly declarations = new Map<string, Placed[]>();

  constructor(sources: Source[]) {
    this.statements = sources
      .flatMap((source) => parseCell(source.text).statements.map((statement) => ({ ...statement, source })))
      .map((statement, position) => ({ ...statement, position }));
    for (const statement of this.statements) {
      for (const name of statement.declares) {
        if (!this.declarations.has(name)) this.declarations.set(name, []);
        this.declarations.get(name)!.push(statement);
      }
    }
  }

  declarationsOf(name: string): Placed[] {
    return this.declarations.get(name) ?? [];
  }

  /** What a name means at a statement: its own cell's declaration, or the nearest above, or else the first below. */
  resolve(name: string, { source, position }: Placed): Placed | undefined {
    const all = this.declarationsOf(name);
    const groups = [
      all.filter((other) => other.source === source),
      ...[source.origin === "lent" ? "lent" : "code", "text", "lent"].map((origin) =>
        all.filter((other) => other.source.origin === origin),
      ),
    ];
    const group = groups.find(({ length }) => length > 0) ?? [];
    return group.filter((other) => other.position <= position).at(-1) ?? group[0];
  }

  /** A statement that hands over the value of an expression: in place of a call, or else just after a statement. */
  probe(expression: string, at: Placed, call?: Call): Placed {
    const give = `${GIVE}(${expression}\n)`;
    const text = call ? at.text.slice(0, call.start) + give + at.text.slice(call.end) : give;
    const [statement] = parseCell(text).statements;
    const syntaxError = call && at.syntaxError;
    return { ...statement, syntaxError, source: at.source, position: at.position + 0.5 };
  }

  /** The declarations that a statement mentions. A function sees a name as it stands when `root` calls it. */
  needs(statement: Placed, root = statement): Placed[] {
    const now = [...statement.reads].map((name) => this.resolve(name, statement));
    const isOwn = (name: string) => this.resolve(name, statement)?.source === statement.source;
    const later = [...statement.readsLater].filter((name) => !isOwn(name)).map((name) => this.resolve(name, root));
    return [...now, ...later].filter((found) => found !== undefined);
  }

  private isShowing(statement: Placed): boolean {
    const isHelper = (name: string) =>
      SHOWS.test(name) && (this.resolve(name, statement)?.kind ?? "import") === "import";
    return statement.text.startsWith("console.") || [...statement.reads].some(isHelper);
  }

  /** The roots, and the declarations that they need at any remove. */
  closure(roots: Placed[], root?: Placed, found = new Set<Placed>()): Set<Placed> {
    const waiting = [...roots];
    for (const statement of waiting) {
      if (found.has(statement)) continue;
      found.add(statement);
      waiting.push(...this.needs(statement, root));
    }
    return found;
  }

  /**
   * What must run for a statement to, in order: what it needs, and what plainly changes that. A thorough slice adds
   * whatever might change it, such as a call that is passed one of its lists.
   */
  slice(root: Placed, isThorough = false): Placed[] {
    const needed = this.closure([root], root);
    const isNeededBy = (statement: Placed, target?: Placed): boolean =>
      target !== undefined &&
      needed.has(target) &&
      (statement.position < root.position || target.position > root.position);
    const changes = (statement: Placed): boolean =>
      [...statement.writes].some((name) => isNeededBy(statement, this.resolve(name, statement)));
    const mightChange = (statement: Placed): boolean => {
      if (this.isShowing(statement)) return false;
      const reached = [...this.closure([statement])];
      // A declaration is mostly there for its value, so it counts only if it calls something that makes a change.
      if (statement.kind === "data") return statement.position < root.position && reached.some(changes);
      const setsGlobal = [...statement.writes].some((name) => !this.declarations.has(name));
      return setsGlobal || reached.some((target) => target.kind === "data" && isNeededBy(statement, target));
    };
    const candidates = this.statements.filter(
      ({ kind, source, calls }) =>
        (kind === "effect" || kind === "data") &&
        calls.length === 0 &&
        (source.origin === "code" || source === root.source),
    );
    for (let size = 0; size < needed.size;) {
      size = needed.size;
      const more = candidates.filter(
        (other) => !needed.has(other) && (changes(other) || (isThorough && mightChange(other))),
      );
      this.closure(more, root, needed);
    }
    return this.inOrder([...needed], root);
  }

  /** Cell by cell as in the notebook, except that a cell comes after those that it needs. */
  private inOrder(statements: Placed[], root: Placed): Placed[] {
    const byCell = new Map<Source, Placed[]>();
    for (const statement of statements.sort((a, b) => a.position - b.position)) {
      if (!byCell.has(statement.source)) byCell.set(statement.source, []);
      byCell.get(statement.source)!.push(statement);
    }
    const own = byCell.get(root.source)!;
    byCell.delete(root.source);
    const ordered: Placed[] = [];
    const visit = (source: Source): void => {
      const members = byCell.get(source) ?? [];
      byCell.delete(source);
      for (const member of members) for (const needed of this.needs(member)) visit(needed.source);
      ordered.push(...members);
    };
    for (const source of byCell.keys()) visit(source);
    return [...ordered, ...own];
  }
}
