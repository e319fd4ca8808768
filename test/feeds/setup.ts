import { afterAll, beforeAll } from 'vitest';
import { startReprise } from '../support/reprise.ts';
import { startSite } from './web-site.ts';

/** Reprise, and a web site that it may reach, for one test file. */
export function useRepriseAndSite(options = {}) {
  const world = { reprise: undefined, site: undefined };
  beforeAll(async () => {
    world.site = await startSite();
    world.reprise = await startReprise({ allowHosts: [world.site.host], ...options });
  });
  afterAll(() => Promise.all([world.reprise.close(), world.site.close()]));
  return world;
}

export const withUrl = (path, url) => `${path}?${new URLSearchParams({ url })}`;
