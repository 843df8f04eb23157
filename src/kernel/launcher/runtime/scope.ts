/** Holds one variable, as a property of that variable's name. */
export type Box = Record<string, unknown>;

const globals = globalThis as unknown as Box;

/** The variables that cells share. */
export class Scope {
  private readonly boxes = new Map<string, Box>();

  box(name: string): Box {
    if (!this.boxes.has(name)) this.boxes.set(name, emptyBox(name));
    return this.boxes.get(name)!;
  }

  has(name: string): boolean {
    const box = this.boxes.get(name);
    return box !== undefined && Object.hasOwn(box, name);
  }

  /** As `typeof`, which does not throw for a name that is not defined. */
  typeOf(name: string): string {
    return this.has(name) ? typeof this.box(name)[name] : typeof globals[name];
  }

  /** Makes a name follow a module's export, until a cell declares the name again. */
  link(name: string, get: () => unknown): void {
    const box = this.box(name);
    Object.defineProperty(box, name, { get, set: (value) => fill(box, name, value), configurable: true });
  }

  /** Returns a function that gives the names back the values that they have now. */
  save(names: string[]): () => void {
    const saved = names.map((name) => ({ name, before: Object.getOwnPropertyDescriptor(this.box(name), name) }));
    return () => {
      for (const { name, before } of saved) {
        if (before) Object.defineProperty(this.box(name), name, before);
        // A name that is quite new stays, for the timers that the cell has started.
        else if (name in globals) delete this.box(name)[name];
      }
    };
  }
}

function fill(box: Box, name: string, value: unknown): void {
  Object.defineProperty(box, name, { value, writable: true, configurable: true });
}

/** The first assignment puts a plain property in front of these accessors, so a hot loop never meets them. */
function emptyBox(name: string): Box {
  const get = (): unknown => {
    if (name in globals) return globals[name];
    throw new ReferenceError(`${name} is not defined`);
  };
  const box: Box = Object.create(Object.defineProperty({}, name, { get, set: (value) => fill(box, name, value) }));
  return box;
}
