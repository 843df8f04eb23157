// Two libraries that the build copies into the package, so that installing steklov installs nothing else.
import type * as Csv from "csv-stringify/sync";
import type * as Fflate from "fflate";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../installation.js";

const load = createRequire(join(PACKAGE_ROOT, "dist/vendor/index.js"));

export const { unzipSync }: Pick<typeof Fflate, "unzipSync"> = load("./fflate/index.cjs");
export const { stringify }: Pick<typeof Csv, "stringify"> = load("./csv-stringify/index.cjs");
