import { spawnSync } from "node:child_process";

/** A Python that has the modules. Debian's packages belong to Debian's Python, which need not be first on the PATH. */
export function findPython(modules, packages) {
  const python = ["python3", "/usr/bin/python3", "python"].find(
    (candidate) => spawnSync(candidate, ["-c", `import ${modules}`]).status === 0,
  );
  if (!python) throw new Error(`These tests need Jupyter. On Debian: apt-get install ${packages}`);
  return python;
}
