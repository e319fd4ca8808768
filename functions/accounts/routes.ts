import { addressRoutes } from './routes/address.ts';
import { adminInvitationRoutes } from './routes/admin-invitations.ts';
import { testMailRoute } from './routes/admin-mail.ts';
import { adminUserRoutes } from './routes/admin-users.ts';
import { apiTokenRoutes } from './routes/api-tokens.ts';
import { deletionRoute } from './routes/deletion.ts';
import { mailProblemRoutes } from './routes/mail-problem.ts';
import { passwordRoutes } from './routes/password.ts';
import { preferenceRoutes } from './routes/preferences.ts';
import { registrationRoutes } from './routes/registration.ts';
import { sessionRoutes } from './routes/session.ts';
import { signedInDeviceRoutes } from './routes/signed-in-devices.ts';

export const accountRoutes = [
  ...registrationRoutes,
  ...sessionRoutes,
  ...signedInDeviceRoutes,
  ...addressRoutes,
  ...mailProblemRoutes,
  ...passwordRoutes,
  ...preferenceRoutes,
  ...apiTokenRoutes,
  deletionRoute,
  ...adminUserRoutes,
  ...adminInvitationRoutes,
  testMailRoute,
] as const;
