import { expect, it } from 'vitest';
import { routes } from '../../functions/app/routes.ts';
import { groupFor } from '../../functions/handlers/route-groups.ts';
import { newId, ownedId } from '../../functions/platform/ids.ts';

it('loads, for a request to any route, a group that has that route', async () => {
  const groups = new Set();
  for (const route of routes) {
    const { method, path } = route.spec;
    const group = groupFor(method, path.replace(/\{\w+\}/g, ownedId(newId())));
    expect((await group()).includes(route), `${method} ${path}`).toBe(true);
    groups.add(group);
  }
  expect(groups.size).toBeGreaterThan(1);
});
