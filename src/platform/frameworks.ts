const names = (list: string): ReadonlySet<string | undefined> => new Set(list.split(' '));

/** The macros of Svelte and Vue whose compiler turns each read of the declared name into a read of changing state. */
export const LIVE_BINDINGS = names('$derived $ref $shallowRef $computed');

/** The same for the names that are destructured from them. The object of all props stays the same one. */
export const PROPS_BINDINGS = names('$props defineProps withDefaults');

/** A write to such a variable changes whatever is derived from it. */
export const STATE_BINDINGS = names('$state');

/** The functions that keep what a callback gives, and how it is got: as their result, by calling that, or under a key. */
export const MEMOS: ReadonlyMap<string | undefined, string> = new Map([
  ['useMemo', ''],
  ['useCallback', '()'],
  ['createMemo', '()'],
  ['computed', 'value'],
]);
