/**
 * The key under which the objects that rules get keep their terms and paths. Rules may not import it, which
 * `npm run lint:layers` checks, and so see nodes and values only.
 */
export const INSIDE: unique symbol = Symbol('inside');
