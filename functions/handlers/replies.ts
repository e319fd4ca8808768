import { mailReplies } from '../replies/hourly-run.ts';
import { reviewUpcoming } from '../subreddits/foresee-refusals.ts';
import { hourly } from './hourly.ts';

export const handler = hourly(async (services, deadline) => {
  const counts = await mailReplies(services, deadline);
  await reviewUpcoming(services, deadline);
  return counts;
});
