import type { Host } from '../../host/host';

/** The platform. The entry point names it before anything else runs. */
export let host: Host;

export function useHost(platform: Host): void {
  host = platform;
}
