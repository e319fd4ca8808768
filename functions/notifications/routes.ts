import { pushRoutes } from './push/routes.ts';
import { settingsRoutes } from './settings-routes.ts';

export const notificationRoutes = [...settingsRoutes, ...pushRoutes] as const;
