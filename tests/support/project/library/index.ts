export * from './ranges';
export type { Port as NetworkPort } from './ranges';
