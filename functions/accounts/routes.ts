import { addressRoutes } from './routes/address.ts';
import { apiTokenRoutes } from './routes/api-tokens.ts';
import { passwordRoutes } from './routes/password.ts';
import { preferenceRoutes } from './routes/preferences.ts';
import { registrationRoutes } from './routes/registration.ts';
import { sessionRoutes } from './routes/session.ts';

export const accountRoutes = [
  ...registrationRoutes,
  ...sessionRoutes,
  ...addressRoutes,
  ...passwordRoutes,
  ...preferenceRoutes,
  ...apiTokenRoutes,
] as const;
