/**
 * @minimum 0
 * @maximum 65535
 * @integer
 */
type Port = number;

interface Page {
  /** @maximum 1e6 */
  rows: bigint;
}

declare function listen(port: Port): void;

listen(80800);

// The declared range shows that this fits, so it is not reported.
export const rowsOf = (page: Page): number => Number(page.rows);
