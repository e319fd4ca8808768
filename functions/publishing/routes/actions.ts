import * as z from 'zod';
import { route } from '../../http/route.ts';
import {
  plainAction,
  postedAction,
  postedSchema,
  reportSchema,
  rescheduleAction,
  rescheduleSchema,
  scoreAction,
  scoreSchema,
  snoozeAction,
  snoozeSchema,
} from '../../posts/answers.ts';
import { applyEvent } from '../../posts/apply-event.ts';
import type { OwnerAction } from '../../posts/lifecycle/owner.ts';
import { loadPost } from '../../posts/load.ts';
import type { Post } from '../../posts/post.ts';
import { refuseIfChanged } from '../../posts/revision.ts';
import { postViewSchema, viewPost } from '../../posts/view.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';

function actionRoute<Name extends OwnerAction['type'], Body extends z.ZodType>(
  name: Name,
  summary: string,
  body: Body,
  toAction: (services: Services, report: z.output<Body>, owner: User, post: Post) => OwnerAction,
) {
  const spec = { method: 'POST', summary, access: 'user', response: postViewSchema } as const;
  const path = `/api/scheduledPosts/{id}/${name}` as const;
  const { handle } = route(
    { ...spec, path: '/api/scheduledPosts/{id}', body: body as z.ZodType },
    async (input) => {
      const { services, user } = input;
      const post = await loadPost(services, user, input.params.id);
      const action = (current: Post) => toAction(services, input.body as z.output<Body>, user, current);
      return viewPost(services.settings, user, await applyEvent(services, user, post, action));
    },
  );
  return { spec: { ...spec, path, body }, handle };
}

const plainRoute = <Name extends Parameters<typeof plainAction>[0]>(name: Name, summary: string) =>
  actionRoute(name, summary, reportSchema, (_, report) => plainAction(name, report));

export const actionRoutes = [
  actionRoute(
    'send',
    'Post it now, on your word that it is not on Reddit; an unclear attempt is looked for once more first',
    reportSchema.extend({
      revision: z.int().nullish().describe('If given and not the latest, the answer is 409.'),
    }),
    (_, report, _owner, post) => {
      refuseIfChanged(post, report.revision);
      return plainAction('send', report);
    },
  ),
  actionRoute(
    'posted',
    'Report that it is on Reddit, or correct its link and time',
    postedSchema,
    postedAction,
  ),
  actionRoute('score', 'Report how it did', scoreSchema, (_, report) => scoreAction(report)),
  plainRoute('removed', 'Report that it was removed, which ends it'),
  actionRoute('snooze', 'Be reminded again later', snoozeSchema, snoozeAction),
  plainRoute('skip', 'Do not post it, or do not report its score'),
  plainRoute('check', 'Try again to read its score'),
  plainRoute('keep', 'After a miss, leave it up and try no more'),
  plainRoute('undo', 'Take back your latest answer'),
  actionRoute(
    'reschedule',
    'Give a new time to a post that has not gone out',
    rescheduleSchema,
    rescheduleAction,
  ),
] as const;
