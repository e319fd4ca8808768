import { useQuery } from '@tanstack/react-query';
import { api } from '../api/client.ts';

const MOST_IN_ONE_CALL = 100;
/** Half of an address's life. */
const FRESH_FOR = 300_000;

let batch: { ids: string[]; answer: Promise<{ id: string; url: string }[]> } | undefined;

/** All that ask in the same moment share one request. `null` is for an image that is gone. */
async function addressOf(id: string): Promise<string | null> {
  if (!batch || batch.ids.length === MOST_IN_ONE_CALL) {
    const ids: string[] = [];
    const answer = new Promise((resolve) => setTimeout(resolve)).then(() => {
      if (batch?.ids === ids) batch = undefined;
      return api('GET /api/images/addresses', { query: { ids: ids.join() } });
    });
    batch = { ids, answer };
  }
  batch.ids.push(id);
  return (await batch.answer).find((image) => image.id === id)?.url ?? null;
}

export const useImageAddress = (id: string) =>
  useQuery({
    queryKey: ['image address', id],
    queryFn: () => addressOf(id),
    // A new address makes the browser fetch the file again.
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: FRESH_FOR,
    meta: { isLookup: true },
  });
