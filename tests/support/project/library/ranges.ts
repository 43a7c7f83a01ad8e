export type u8 = number;
export type u64 = bigint;
export type uint32 = number & { readonly brand: 'uint32' };

/**
 * @minimum 0
 * @maximum 65535
 * @integer
 */
export type Port = number;

/** @minimum 1024 */
export type UserPort = Port;

/** Not a range: this is a class that happens to have a customary name. */
export class Uint16 {}

export interface Row {
  /** @minimum 0 @maximum 1e6 */
  count: bigint;
  id: u64;
  bytes: u8[];
  port?: Port;
}

export class Server {
  port: Port = 80;
  constructor(readonly backlog: u8) {}
  get word(): uint32 {
    return 0 as uint32;
  }
  listen(port: Port): void {
    this.port = port;
  }
}

export const listen = (port: Port): Port => port;

export function volume(/** @minimum 0 @maximum 1 */ level: number): number {
  return level;
}

export function putAll(...bytes: u8[]): number {
  return bytes.length;
}

/** @minimum 0 @maximum 99 */
export function percentile(): number {
  return 0;
}

export async function nextWord(): Promise<uint32> {
  return Promise.resolve(0 as uint32);
}
