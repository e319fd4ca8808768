import { channelRoutes } from './channel-routes.ts';
import { pushRoutes } from './push/routes.ts';
import { settingsRoutes } from './settings-routes.ts';
import { unsubscribeRoutes } from './unsubscribe-routes.ts';

export const notificationRoutes = [
  ...settingsRoutes,
  ...unsubscribeRoutes,
  ...pushRoutes,
  ...channelRoutes,
] as const;
