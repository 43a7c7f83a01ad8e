/** The limits past which the analysis answers "unknown". Each counts work, never time, so results are repeatable. */
export const BUDGETS = {
  /** Levels of nested syntax in one function. */
  nesting: 300,
  /** Steps to build the graph of one function. */
  buildSteps: 2_000_000,
  /** Elements of an array literal that are kept. */
  tableEntries: 1024,
  /** Operations below a value that types and relations are read through. */
  termDepth: 100,
  /** Tests that are read on the path to one point, nearest first. */
  guards: 128,
  /** Calls and fields that a range is carried through. */
  rangeReach: 3,
  /** Terms of a function whose ranges are computed for each call. */
  helperTerms: 32,
  /** Rounds to settle the variables of a loop. */
  loopRounds: 12,
  /** Terms that one search for evidence visits. */
  evidenceSteps: 160,
  /** Terms that the walk visits for any other question. */
  sourceSteps: 48,
  /** Calls and fields that evidence is carried through. */
  evidenceReach: 6,
  /** Callers of a function, or writers of a field, that are read. */
  fanIn: 12,
  /** Places that one value is followed to. */
  uses: 120,
  /** Terms of a function among which one may take out a value that another put away. */
  unpackedTerms: 600,
  /** Terms on one side of a place that are searched for a read, a call or a store that excuses it. */
  nearbyTerms: 300,
} as const;
