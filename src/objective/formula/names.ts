// Every name that a formula may use.
import { table } from "./characters.js";
import { FUNCTIONS } from "./functions.js";

export const GREEK = table(`alpha=α beta=β gamma=γ delta=δ epsilon=ε varepsilon=ε zeta=ζ eta=η theta=θ vartheta=θ
  kappa=κ lambda=λ mu=μ nu=ν xi=ξ rho=ρ sigma=σ tau=τ phi=φ varphi=φ chi=χ psi=ψ omega=ω`);

/** The names of mathematics on paper. They need no brackets, and are found inside a run of letters such as `xsinx`. */
export const PAPER_NAMES = table(`pi=pi π=pi min=min max=max minimum=min maximum=max pow=pow power=pow ln=log √=sqrt
  ∛=cbrt sgn=sign fabs=abs ceiling=ceil cosec=csc cosech=csch arcsin=asin arccos=acos arctan=atan arcsinh=asinh
  arccosh=acosh arctanh=atanh arsinh=asinh arcosh=acosh artanh=atanh arcsec=asec arccsc=acsc arccoth=acoth
  arcsech=asech arccsch=acsch arcoth=acoth arsech=asech arcsch=acsch arccot=arccot`);
for (const name of Object.keys(FUNCTIONS)) PAPER_NAMES.set(name, name);

/** What programming languages call the same functions. */
const SYNONYMS = table(`fmin=min fmax=max pmin=min pmax=max amin=min amax=max absolute=abs signum=sign realsqrt=sqrt
  reallog=log realpow=pow float_power=pow arctan2=atan2 pow2=exp2 pow10=exp10 fix=trunc rem=fmod modulo=mod abs2=square
  inv=reciprocal surd=nthroot real_root=nthroot cuberoot=cbrt clamp=clip radians=deg2rad degrees=rad2deg sigmoid=expit
  logistic=expit log1pexp=softplus mpf=float float64=float integer=float rational=divide tg=tan ctg=cot
  cotg=cot arctg=atan`);

/** Names that some countries write on paper. They need no brackets, but are not sought inside a run of letters. */
export const LOCAL_NAME = /^(lg|tg|co?tg|arctg)$/i;

/** Functions that are exactly a formula in the others, of the arguments a, b and c. One for each number of arguments. */
export const DERIVED: Record<string, Record<number, string>> = {
  pow: { 2: "a^b" },
  exp2: { 1: "2^a" },
  exp10: { 1: "10^a" },
  ldexp: { 2: "a * 2^b" },
  square: { 1: "a^2" },
  reciprocal: { 1: "1/a" },
  nthroot: { 2: "a^(1/b)" },
  root: { 2: "a^(1/b)" },
  hypot: { 2: "sqrt(a^2 + b^2)", 3: "sqrt(a^2 + b^2 + c^2)" },
  sqrtpi: { 1: "sqrt(pi * a)" },
  acot: { 1: "atan(1/a)" },
  asec: { 1: "acos(1/a)" },
  acsc: { 1: "asin(1/a)" },
  acoth: { 1: "atanh(1/a)" },
  asech: { 1: "acosh(1/a)" },
  acsch: { 1: "asinh(1/a)" },
  deg2rad: { 1: "pi * a/180" },
  rad2deg: { 1: "180 * a/pi" },
  trunc: { 1: "sign(a) * floor(abs(a))" },
  mod: { 2: "a - b * floor(a/b)" },
  fmod: { 2: "a - b * trunc(a/b)" },
  clip: { 3: "min(max(a, b), c)" },
  copysign: { 2: "abs(a) * sign(2 * sign(b) + 1)" },
  heaviside: { 1: "(1 + sign(a))/2", 2: "max(sign(a), 0) + b * (1 - abs(sign(a)))" },
  relu: { 1: "max(a, 0)" },
  expit: { 1: "1/(1 + exp(-a))" },
  logit: { 1: "log(a/(1 - a))" },
  softplus: { 1: "log1p(exp(a))" },
  logaddexp: { 2: "log(exp(a) + exp(b))" },
  float: { 1: "a" },
  negative: { 1: "-a" },
  add: { 2: "a + b" },
  subtract: { 2: "a - b" },
  multiply: { 2: "a * b" },
  divide: { 2: "a/b" },
};
for (const name of ["sin", "cos", "tan", "cot", "sec", "csc"]) {
  DERIVED[`${name}d`] = { 1: `${name}(deg2rad(a))` };
  DERIVED[`a${name}d`] = { 1: `rad2deg(a${name}(a))` };
}
for (const name of ["sin", "cos", "tan"]) DERIVED[`${name}pi`] = { 1: `${name}(pi * a)` };

/** Functions of one argument to which a spreadsheet gives a meaning of its own. */
export const IN_SPREADSHEETS: Record<string, string> = { log: "log10(a)", int: "floor(a)", acot: "pi/2 - atan(a)" };

/** Names that mean different functions in different languages, and what to write for each. */
export const DISPUTED: Record<string, string> = {
  sinc: "sin(x)/x or sin(pi*x)/(pi*x)",
  arccot: "atan(1/x) or pi/2 - atan(x)",
  int: "trunc(x) or floor(x)",
  lg: "log10(x) or log2(x)",
  sqr: "x^2 or sqrt(x)",
  remainder: "mod(x, y) or x - y*round(x/y)",
};

/** The constants of JavaScript, C, SymPy and Julia, as formulas. */
export const CONSTANTS = table(`ln2=log(2) ln10=log(10) log2e=1/log(2) log10e=1/log(10) sqrt2=sqrt(2) sqrt1_2=sqrt(1/2)
  m_pi=pi m_e=e m_pi_2=pi/2 m_pi_4=pi/4 m_1_pi=1/pi m_2_pi=2/pi m_2_sqrtpi=2/sqrt(pi) m_ln2=log(2) m_ln10=log(10)
  m_log2e=1/log(2) m_log10e=1/log(10) m_sqrt2=sqrt(2) m_sqrt1_2=sqrt(1/2) goldenratio=(1+sqrt(5))/2
  golden_ratio=(1+sqrt(5))/2`);

/** Constants that without their module, as in `math.tau`, would be the variable. */
export const MODULE_CONSTANTS = table("e=e tau=2*pi golden=(1+sqrt(5))/2 phi=(1+sqrt(5))/2");

const isListed = (name: string): boolean =>
  name === "atan2" || Object.hasOwn(DERIVED, name) || Object.hasOwn(DISPUTED, name);

/** C's names for single and extended precision, such as `sinf` and `powl`. */
const C_NAME =
  /^(a?(?:sin|cos|tan)h?|exp(?:2|m1)?|log(?:2|10|1p)?|sqrt|cbrt|pow|hypot|atan2|floor|ceil|round|trunc|copysign|f(?:abs|min|max|mod))[fl]$/;

/** The function that a word stands for when it is called. */
export function calledName(word: string): string | undefined {
  const name = C_NAME.exec(word)?.[1] ?? word.toLowerCase();
  return PAPER_NAMES.get(name) ?? SYNONYMS.get(name) ?? (isListed(name) ? name : undefined);
}

/** The fewest letters to add, drop, change or swap. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row.push(Math.min(changed, rows[i - 1][j] + 1, row[j - 1] + 1, isSwap ? rows[i - 2][j - 2] + 1 : Infinity));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The known function that a word may be a slip for. */
export function nearestName(word: string): string | undefined {
  if (word.length < 3 || word.length > 20) return undefined;
  const names = [...Object.keys(FUNCTIONS), ...PAPER_NAMES.keys(), ...Object.keys(DERIVED)];
  const within = (slips: number) =>
    names.find((name) => name.length > 2 && distance(word.toLowerCase(), name) <= slips);
  return within(1) ?? (word.length > 5 ? within(2) : undefined);
}
