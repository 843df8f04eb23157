/**
 * The variables that cells share. A name means what the nearest cell above declared, or else its latest declaration.
 * So a slider, or a cell run again, still sees the f that it was written for after a later cell has declared another.
 */
export class Scope {
  /** Compiled cells look their free names up here. */
  readonly variables: object = Object.create(null);
  private readonly latest: PropertyDescriptorMap = Object.create(null);
  private readonly byCell: PropertyDescriptorMap[] = [];

  constructor(builtIns: Record<string, unknown>) {
    Object.assign(this.latest, Object.getOwnPropertyDescriptors(builtIns));
  }

  /** Shows the variables as they stood at the end of a cell. */
  viewFrom(cell: number): void {
    Object.defineProperties(this.variables, this.latest);
    this.byCell.slice(0, cell + 1).forEach((declared) => Object.defineProperties(this.variables, declared));
  }

  /** Prepares for a new run of a cell. */
  begin(cell: number): void {
    this.byCell[cell] = Object.create(null);
    this.viewFrom(cell);
  }

  declare(cell: number, name: string, get: () => unknown, set: (value: unknown) => void): void {
    const variable = { get, set, configurable: true };
    this.byCell[cell][name] = variable;
    this.latest[name] = variable;
    Object.defineProperty(this.variables, name, variable);
  }
}
