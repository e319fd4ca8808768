import { actionRoutes } from './routes/actions.ts';
import { bulkRoute } from './routes/bulk.ts';
import { changeRoutes } from './routes/change.ts';
import { createRoutes } from './routes/create.ts';
import { importRoutes } from './routes/imports.ts';
import { readRoutes } from './routes/read.ts';

export const postRoutes = [
  ...importRoutes,
  ...createRoutes,
  ...readRoutes,
  ...changeRoutes,
  bulkRoute,
  ...actionRoutes,
] as const;
