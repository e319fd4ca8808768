import * as z from 'zod';
import { route } from '../http/route.ts';
import { serverFacts, serverFactsSchema } from './server-facts.ts';

export const healthRoute = route(
  {
    method: 'GET',
    path: '/api/health',
    summary: 'Whether the server is ready, and what it offers',
    access: 'public',
    response: z.object({ status: z.literal('ok'), ...serverFactsSchema.shape }),
  },
  async ({ services }) => ({ status: 'ok' as const, ...serverFacts(services) }),
);
