import type { Destination, EachImage, Prepared } from '../../destinations/destination.ts';
import { DestinationError } from '../../destinations/error.ts';
import { withImageFile } from '../../images/in-memory.ts';
import { nextTitle, type Post } from '../../posts/post.ts';

/** A submission that is ready to send, for as long as the post and the account stay the same. */
export interface Ready extends Prepared {
  revision: number;
  account: string;
  /** Until when no late post of the account stands in its way, as far as is known. */
  isClearUntil?: number;
}

const imagesOf =
  ({ services }: Destination, post: Post): EachImage =>
  async (upload) => {
    for (const { id, caption } of post.images) {
      const isStored = await withImageFile(services, post.ownerId, id, (file) =>
        upload({ ...file, caption }).then(() => true),
      );
      const code = 'IMAGE_MISSING';
      if (!isStored)
        throw new DestinationError('refused', `${code}: One of its images is no longer stored`, { code });
    }
  };

export async function prepare(destination: Destination, post: Post): Promise<Ready> {
  const prepared = await destination.prepare(
    { ...post, title: nextTitle(post) },
    imagesOf(destination, post),
  );
  return { ...prepared, revision: post.revision, account: destination.name };
}
