import type { Context } from 'aws-lambda';
import { inviteFirstAdmin } from '../accounts/operator.ts';
import { armAhead } from '../app/arm-ahead.ts';
import { sweep } from '../app/steps.ts';
import { restartAutoPosts } from '../feeds/restore.ts';
import { variable } from '../platform/aws/environment.ts';
import { SECOND } from '../platform/clock.ts';
import { markRestored } from '../publishing/restore.ts';
import { hold, withReadableErrors } from './basics.ts';
import { loadServices } from './services.ts';

/** For the steps under way to end in. */
const MARGIN = 100 * SECOND;

const adminEmail = variable('ADMIN_EMAIL');

export const handler = withReadableErrors(async (_event: unknown, context: Context) => {
  const services = await loadServices();
  const { clock, log } = services;
  const deadline = clock.now() + context.getRemainingTimeInMillis() - MARGIN;

  if (await hold.isOn()) {
    const isLifted = await hold.lift(async () => {
      await markRestored(services);
      await restartAutoPosts(services);
    });
    log.info(isLifted ? 'The restored table is in service' : 'Holding the restored table');
    if (!isLifted) return undefined;
  }

  await armAhead(services, deadline);

  // The "overdue" alarm reads this line.
  const counts = await sweep(services, deadline);
  log.info('Swept', counts);

  await inviteFirstAdmin(services, adminEmail, variable('MAIL_FROM')).catch((error) =>
    log.error('Could not mail the first admin. Has SES verified the sender and the admin’s address?', error),
  );
  return counts;
});
