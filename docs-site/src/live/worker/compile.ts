// Turns a TypeScript cell into the body of an async function. Every line stays where it is, so that errors can name it.
import { type AnyNode, type ImportDeclaration, type Node, parse, type Program } from "acorn";
import { recursive, simple } from "acorn-walk";
import { transform } from "sucrase";

/** What compiled code calls, under the name {@link HOOKS}. */
export interface CellHooks {
  /** The line of the top-level statement that is running. */
  line: number;
  require(module: string): unknown;
  import(module: string): Promise<unknown>;
  /** Offers a top-level variable to the other cells. It stays a variable of its own cell, as on tslab. */
  share(name: string, get: () => unknown, set: (value: unknown) => void): void;
}

export const HOOKS = "$$cell";

/** A fault in the text of a cell. */
export class CellSyntaxError extends SyntaxError {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

interface Splice {
  start: number;
  end: number;
  text: string;
}

function parseCell(source: string): { code: string; program: Program } {
  try {
    // An import that this cell does not use may be there for a later one.
    const { code } = transform(source, {
      transforms: ["typescript"],
      keepUnusedImports: true,
      disableESTransforms: true,
    });
    return { code, program: parse(code, { ecmaVersion: "latest", sourceType: "module", locations: true }) };
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    throw new CellSyntaxError(message.replace(/ \(\d+:\d+\)$/, ""), loc?.line);
  }
}

/** The names in a pattern such as `{ a, b: [c = 1] }`. */
function boundNames(pattern: AnyNode | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap(boundNames);
    case "ArrayPattern":
      return pattern.elements.flatMap(boundNames);
    case "Property":
      return boundNames(pattern.value);
    case "AssignmentPattern":
      return boundNames(pattern.left);
    case "RestElement":
      return boundNames(pattern.argument);
    default:
      return [];
  }
}

/** A `var` belongs to the whole cell, from any block or loop that is outside a function. */
function nestedVarNames(statement: AnyNode): string[] {
  const names: string[] = [];
  recursive(statement, undefined, {
    Function() {},
    Class() {},
    VariableDeclaration(declaration) {
      if (declaration.kind === "var") names.push(...declaredNames(declaration));
    },
  });
  return names;
}

function declaredNames(statement: AnyNode): string[] {
  switch (statement.type) {
    case "ImportDeclaration":
      return statement.specifiers.map(({ local }) => local.name);
    case "VariableDeclaration":
      return statement.declarations.flatMap(({ id }) => boundNames(id));
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return boundNames(statement.id);
    default:
      return nestedVarNames(statement);
  }
}

function importAsRequire({ specifiers, source }: ImportDeclaration): string {
  const module = `${HOOKS}.require(${source.raw})`;
  const bindings = specifiers.map((specifier) => {
    const declaration = `const ${specifier.local.name} = ${module}`;
    if (specifier.type === "ImportNamespaceSpecifier") return declaration;
    if (specifier.type === "ImportDefaultSpecifier") return `${declaration}.default`;
    const { imported } = specifier;
    return `${declaration}[${imported.type === "Identifier" ? `"${imported.name}"` : imported.raw}]`;
  });
  // `import { type A } from "x"` is left with no names, and has no module to find.
  return bindings.join("; ");
}

const share = (name: string): string => `${HOOKS}.share("${name}", () => ${name}, (${HOOKS}) => ${name} = ${HOOKS});`;

/** The function returns the cell's last expression in an array, where a promise is not awaited. */
export function compileCell(source: string): string {
  const { code, program } = parseCell(source);
  const splices: Splice[] = [];
  const insert = (at: number, text: string): unknown => splices.push({ start: at, end: at, text });
  const replace = ({ start, end }: Pick<Node, "start" | "end">, text: string): unknown =>
    splices.push({ start, end, text: text + code.slice(start, end).replace(/[^\n]/g, "") });

  const statements = program.body.filter(({ type }) => type !== "EmptyStatement");
  let hoisted = "";
  for (const outer of statements) {
    const line = outer.loc!.start.line;
    insert(outer.start, `;${HOOKS}.line = ${line};`);

    let statement: AnyNode = outer;
    if (outer.type === "ExportNamedDeclaration" && !outer.source) {
      // Every top-level name is shared, so `export` adds nothing.
      replace({ start: outer.start, end: outer.declaration?.start ?? outer.end }, "");
      statement = outer.declaration ?? outer;
    } else if (outer.type.startsWith("Export")) {
      throw new CellSyntaxError("A cell can export only what it declares by name", line);
    }

    if (statement.type === "ImportDeclaration") replace(statement, importAsRequire(statement));
    if (statement.type === "ExpressionStatement" && outer === statements.at(-1)) {
      insert(statement.start, "return [(");
      insert(statement.end - (code[statement.end - 1] === ";" ? 1 : 0), ")]");
    }
    const sharing = declaredNames(statement).map(share).join("");
    if (statement.type === "FunctionDeclaration") hoisted += sharing;
    else insert(outer.end, `;${sharing}`);
  }
  simple(program, { ImportExpression: ({ start }) => insert(start, `${HOOKS}.`) });

  let body = hoisted;
  let copied = 0;
  for (const { start, end, text } of splices.sort((a, b) => a.start - b.start)) {
    body += code.slice(copied, start) + text;
    copied = end;
  }
  return body + code.slice(copied);
}
