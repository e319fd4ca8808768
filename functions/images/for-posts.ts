import { DAY } from '../platform/clock.ts';
import { ownerIdIn } from '../platform/ids.ts';
import { type FieldError, invalidFields } from '../platform/problem.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { images } from './image.ts';

/** Noting the choice makes a clean-up that runs at this moment lose its conditional write. */
async function choose({ table, clock }: Services, ownerId: string, id: string) {
  if (ownerIdIn(id) !== ownerId) return undefined;
  const now = clock.now();
  return images.change(table, { ownerId, id }, (image) =>
    image.state === 'ready' && image.chosenAt < now - DAY ? { ...image, chosenAt: now } : undefined,
  );
}

/** Refuses images that a post of this user's cannot be sent with. Call it before the post is saved. */
export async function validateImages(
  services: Services,
  user: Pick<User, 'id'>,
  chosen: readonly { id: string }[],
): Promise<void> {
  const found = await Promise.all(chosen.map(({ id }) => choose(services, user.id, id)));
  const errors = chosen.flatMap(({ id }, index): FieldError[] => {
    const refusal = (message: string) => [{ field: `images.${index}.id`, message }];
    const state = found[index]?.state;
    if (chosen.findIndex((other) => other.id === id) < index)
      return refusal('This image is in the post twice. Remove one.');
    if (state === 'uploading')
      return refusal('This image has not finished uploading. Complete the upload first.');
    return state === 'ready'
      ? []
      : refusal('You have no such image, or it has been cleaned up. Upload it again.');
  });
  if (errors.length > 0) throw invalidFields(errors);
}
