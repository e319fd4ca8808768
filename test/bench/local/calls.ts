import { MINUTE } from '../../../functions/platform/clock.ts';
import { succeeded } from '../../support/client.ts';
import { textPost } from '../../support/process.ts';
import { startReprise } from '../../support/reprise.ts';

const row = (figure, count, most) => ({
  figure,
  measured: `${count}`,
  target: `at most ${most}`,
  holds: count > 0 && count <= most,
});

/** As an ordinary user, to whom the daily limit applies. */
export async function calls() {
  const reprise = await startReprise();
  const user = await reprise.signUp({ connect: true });
  const dueAt = reprise.clock.now() + MINUTE;
  const callsOf = async (request) => (await reprise.meter(() => succeeded(request()))).calls.length;

  const create = await callsOf(() => user.post('/api/scheduledPosts', textPost('Counted', dueAt)));
  const [{ id }] = (await user.get('/api/scheduledPosts')).body;
  const read = await callsOf(() => user.get(`/api/scheduledPosts/${id}`));
  const list = await callsOf(() => user.get('/api/scheduledPosts'));
  const before = reprise.reddit.requests.length;
  await reprise.advanceTo(dueAt);
  const toReddit = reprise.reddit.requests.length - before;
  await reprise.close();
  return [
    row('DynamoDB calls to read a post, sign-in check included', read, 2),
    row('DynamoDB calls for the first page', list, 3),
    // Four of them point from its link to the post, and foresee a refusal from notes and cached rules.
    row('DynamoDB calls for a plain create', create, 9),
    row('Reddit calls to submit a plain post', toReddit, 1),
  ];
}
