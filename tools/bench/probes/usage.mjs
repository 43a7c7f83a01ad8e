/** Milliseconds of CPU that this process has used, on all its threads. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The most MiB that this process has had resident. */
export const peakMemory = () => process.resourceUsage().maxRSS / 1024;
