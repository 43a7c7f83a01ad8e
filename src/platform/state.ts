/** The functions that make the state of a component, and the key under which their result holds it. */
export const STATE_HOLDERS: ReadonlyMap<string | undefined, string> = new Map([
  ['useState', '0'],
  ['useRef', 'current'],
  ['ref', 'value'],
  ['shallowRef', 'value'],
  ['$state', ''],
]);
