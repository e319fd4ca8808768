import type { Context } from 'aws-lambda';
import { MINUTE } from '../platform/clock.ts';
import type { Services } from '../services.ts';
import { hold, withReadableErrors } from './basics.ts';
import { loadServices } from './services.ts';

/** A handler for a job that starts nothing after its deadline, and leaves the rest for its next run. */
export const hourly = (job: (services: Services, deadline: number) => Promise<unknown>) =>
  withReadableErrors(async (_event: unknown, context: Context) => {
    if (await hold.isOn()) return undefined;
    const services = await loadServices();
    return job(services, services.clock.now() + context.getRemainingTimeInMillis() - MINUTE);
  });
