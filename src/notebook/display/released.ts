/** Every name that `showSource` could list in version 0.1.0, by its file under src/. Notebooks from then still ask for them. */
export const RELEASED: Record<string, string> = {
  "arithmetic/compensated.ts": "ROUNDOFF TINY Jet upperHalf roundingLoss compensatedJet",
  "arithmetic/dyadic.ts": "Dyadic sign subtract compare magnitude fromNumber toNumber evaluate",
  "arithmetic/exact.ts":
    "ExactPolynomial abs gcd bitLength toDyadic exactFromDoubles ratioToNumber " +
    "differentiate taylorShift roundingTails",
  "arithmetic/quadrature.ts": "INNER OUTER PAIRS MAX_PANELS ruleMean adaptiveMean",
  "arithmetic/solve.ts": "MAX_HALVINGS SolveOptions solve reach goldenSection evenlySpaced leastBy",
  "critical-points.ts": "stationaryPoints criticalPoints",
  "error.ts": "SteklovErrorCode SteklovError quote",
  "landscape/landscape.ts":
    "Landscape wellUnder checkBoundedBelow clearRise exactRiseOf polynomialLandscape " + "checkWellsShow landscapeOf",
  "landscape/roots.ts": "rootBound rootBetween turningPoints signChanges leastValue polishRoot",
  "landscape/sampling.ts":
    "SAMPLES FAR Sample sample sampleAround zigzag sampleAroundLowest lastBend survey " + "sampledTurns withDips",
  "minimize.ts": "MinimizeOptions Minimum OPTION_NAMES checkOptions minimizePolynomial minimize",
  "objective/bounds.ts": "checkBounds",
  "objective/evaluate.ts":
    "LazyPolynomial lazyPolynomial derivativeOf roundingBound numeratorAt accurateValue " +
    "accurateRise translate recentre",
  "objective/examples.ts": "formulas examples",
  "objective/formula/evaluate.ts": "Arithmetic REALS Jet chainRule JETS compile",
  "objective/formula/expand.ts": "MAX_BITS MAX_WORK constant degree bits decimal trimmed expand",
  "objective/formula/expression.ts": "Operation Expression children hasVariable formulaError",
  "objective/formula/formula.ts": "MAX_LENGTH Formula parseFormula",
  "objective/formula/frame.ts": "unwrap findVariable",
  "objective/formula/functions.ts":
    "Rule sin cos tan sinh cosh tanh exp LN2 LN10 zero rules FunctionName FUNCTIONS times " + "powerRule",
  "objective/formula/parse.ts": "MAX_NESTING CLOSERS ENCLOSING call product quotient isFunction parse",
  "objective/formula/range.ts": "Interval PERIODIC QUARTER hull acrossZero acrossQuarters INTERVALS",
  "objective/formula/tokenize.ts":
    "Token table CHARACTERS GREEK SYMBOLS NAMES SPACE NUMBER WORD SYMBOL TOKEN PIECE " + "normalize tokenize",
  "objective/objective.ts":
    "RealFunction FunctionInput DerivativeOption Objective refusingNaN toObjective " + "polynomial",
  "objective/polynomial.ts": "MAX_DEGREE horner checkCoefficients Polynomial",
  "objective/random.ts": "seededRandom RandomPolynomial randomPolynomial",
  "quartic/depress.ts": "DepressedQuartic depress",
  "quartic/lemmas.ts":
    "compareByCurvature minimizerSign minimizerBound convexifyingStart flatPoint " +
    "discriminant isQuasiConvex quasiConvexThreshold",
  "regularize/convexify.ts":
    "longestConcaveWindow convexifyingBound convexifyingT steklovConvexFrom " + "quadraticConvexFrom",
  "regularize/differences.ts":
    "GROWTH DEPTH Taylor probe roughness hiddenNoise interpolate Difference " +
    "centralDifference isSquareDominant firstStep taylor differentiate slopeOf " +
    "curvatureOf",
  "regularize/quadratic.ts": "quadratic",
  "regularize/regularization.ts": "Regularization checked",
  "regularize/steklov.ts": "steklovSeries steklovBySeries narrowWindow taylorMean steklovByQuadrature steklov",
  "solver/polynomial/brackets.ts":
    "Simple Cluster Bracket doubled reversed stretch imageOn countSignChanges classify " +
    "classifyFromStart bracketRoots narrowCluster narrowSimple narrow",
  "solver/polynomial/candidate.ts": "firstWindow coarseWalk MAX_POLISH_STEPS polish Count",
  "solver/polynomial/exact.ts": "RESULT_BITS TIE_BITS ZERO_BITS Candidate risesFrom magnitudeAbove minimizeExactly",
  "solver/polynomial/positivity.ts": "MAX_DEPTH quotient sizes pieces pieceStarts pieceDepths findDip",
  "solver/polynomial/rounded.ts": "ACCURACY MAX_ROUNDS minimizeRounded",
  "solver/polynomial/square-free.ts": "PRIMES gcdModulo inverseModulo divideExactly primitivePart squareFree",
  "solver/search/model.ts": "MAX_POINTS Model fitModel findTurn",
  "solver/search/refine.ts":
    "SAFETY WARY_DEPTH MAX_DEPTH CROWD FAINT sizeNear Verdict scout judge noiseDetector " + "refine",
  "solver/search/samples.ts": "Sample OutOfEvaluations rounding unbounded link Sampler",
  "solver/search/search.ts": "DEFAULT_MAX_EVALUATIONS SearchResult reliefOf search searchMinimum",
  "solver/search/survey.ts":
    "GAPS REACH HORIZON TAIL remoteness march lowest median fallsBetween explore " + "refuseEndlessWells survey",
  "solver/search/wells.ts": "Well spacing isSingular tick grain tiedWells refusePole refuseOverflow pinpoint",
  "trajectory/chords.ts": "MAX_POINTS levelWith isTie walkChords",
  "trajectory/leg.ts": "Chord Leg Station lengthOf station predict correct march isClear locateFolds",
  "trajectory/quadratic.ts":
    "STEPS polynomialStart convexifyingT polynomialFold sampledFold trace followValley " +
    "stayAtOrigin quadraticTrajectory",
  "trajectory/quartic.ts": "STEPS quarticTrajectory",
  "trajectory/start.ts": "lowestOf lowestValley",
  "trajectory/steklov.ts": "SteklovTrajectoryOptions steklovStart steklovTrajectory",
  "trajectory/trajectory.ts": "Point TrajectoryOutcome Trajectory TrajectoryOptions Walk checkT0 toTrajectory",
};

/** What does the work of a name that has gone. */
export const SUCCESSORS: Record<string, string> = {
  walkChords: "followValley",
  march: "advance",
  locateFolds: "locateFold",
  polynomialFold: "locateFold",
  sampledFold: "locateFold",
  trace: "followValley",
  stayAtOrigin: "algorithm3",
  Leg: "Station",
  steklovBySeries: "polynomialValley",
  steklovByQuadrature: "steklovFromEnds",
  isTie: "walkToTie",
  signChanges: "realRoots",
  checkT0: "checkOptions",
  polynomialStart: "quadraticStart",
  Landscape: "Terrain",
  landscapeOf: "terrainOf",
};
