import { notFound } from '../http/owned.ts';
import { MINUTE, SECOND } from '../platform/clock.ts';
import { ownerIdIn } from '../platform/ids.ts';
import type { Services } from '../services.ts';
import { type ImageId, images, keptKey } from './image.ts';

const LINK_VALID_FOR = 10 * MINUTE;
/** Shorter than the link's life, so that a remembered redirect never leads to a dead one. */
const CACHING = { 'Cache-Control': `private, max-age=${LINK_VALID_FOR / 2 / SECOND}`, Vary: 'Cookie' };

/** RFC 6266: a plain name for old clients, then the real one. */
function dispositionOf(name: string, isDownload: boolean): string {
  const plain = name.replace(/[^\w. -]/g, '_');
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `${isDownload ? 'attachment' : 'inline'}; filename="${plain}"; filename*=UTF-8''${encoded}`;
}

/** The file, or a redirect to it. The caller has established that its owner is asking. */
export async function imageResponse(
  { table, files }: Services,
  id: ImageId,
  isDownload: boolean,
): Promise<Response> {
  const image = await images.get(table, id);
  if (image?.state !== 'ready') throw notFound('image');
  const { type } = image;
  const disposition = dispositionOf(image.name, isDownload);
  if (files.direct) {
    const Location = await files.direct.downloadUrl(keptKey(image), { type, disposition }, LINK_VALID_FOR);
    return new Response(null, { status: 302, headers: { ...CACHING, Location } });
  }
  const bytes = await files.read(keptKey(image));
  if (!bytes) throw notFound('image');
  const headers = { ...CACHING, 'Content-Type': type, 'Content-Disposition': disposition };
  return new Response(new Uint8Array(bytes), { headers });
}

/** Where a browser finds each file that there is: at the store itself if it allows that, else at `pathOf`. */
export async function imageAddresses(
  { table, files }: Services,
  ownerId: string,
  ids: string[],
  pathOf: (id: string) => string,
): Promise<{ id: string; url: string }[]> {
  const owned = [...new Set(ids)].filter((id) => ownerIdIn(id) === ownerId);
  const found = await Promise.all(
    owned.map(async (id) => {
      const image = await images.get(table, { ownerId, id });
      if (image?.state !== 'ready') return [];
      const presentation = { type: image.type, disposition: dispositionOf(image.name, false) };
      const direct = await files.direct?.downloadUrl(keptKey(image), presentation, LINK_VALID_FOR);
      return [{ id, url: direct ?? pathOf(id) }];
    }),
  );
  return found.flat();
}
