import { api } from '../api/client.ts';

/** A large account comes in several answers, which are joined into one file here. */
export async function downloadData(): Promise<void> {
  let { next, ...data } = await api('GET /api/user/data');
  while (next) {
    const part = await api('GET /api/user/data', { query: { after: next } });
    data.sites.push(...part.sites);
    data.images.push(...part.images);
    data.posts.push(...part.posts);
    data.repeats.push(...part.repeats);
    data.subredditNotes.push(...part.subredditNotes);
    next = part.next;
  }
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([JSON.stringify(data, null, 2)], { type: 'application/json' }));
  link.download = `reprise-${data.account.username}.json`;
  link.click();
  // Safari reads the file some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
