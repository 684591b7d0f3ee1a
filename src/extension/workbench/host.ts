import type { Host } from '../../host/host';

/** The platform. The entry point names it before anything else runs. */
export const host = {} as Host;

export function useHost(platform: Host): void {
  Object.assign(host, platform);
}
