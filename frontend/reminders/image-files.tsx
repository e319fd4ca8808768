import { useQuery } from '@tanstack/react-query';
import { Download, Share } from 'lucide-react';
import { api, apiAddress } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { Button, ButtonLink } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { toastError } from '../ui/toast.tsx';
import type { ReminderProps } from './reminder.ts';

const ADDRESSES = 'GET /api/reminders/{token}/images';

const downloadAddress = (token: string, id: string) =>
  apiAddress('GET /api/reminders/{token}/images/{id}', { params: { token, id }, query: { download: true } });

async function loadFile({ url }: { url: string }, index: number): Promise<File> {
  // What an `<img>` left in the cache lacks the headers that let a script read it.
  const response = await fetch(url, { cache: 'no-store' });
  if (!response.ok) throw new Error('An image did not load.');
  const blob = await response.blob();
  return new File([blob], `image-${index + 1}.${blob.type.split('/')[1]}`, { type: blob.type });
}

/** The files load beforehand, because a phone opens its share sheet only during the tap itself. */
function ShareButton({ reminder: { images, title, networkName }, token }: ReminderProps) {
  const { data: files } = useQuery({
    queryKey: ['image files', images.map(({ id }) => id)],
    queryFn: async () => Promise.all((await api(ADDRESSES, { params: { token } })).map(loadFile)),
    enabled: 'canShare' in navigator,
    staleTime: Number.POSITIVE_INFINITY,
    meta: { isLookup: true },
  });
  if (!files || !navigator.canShare({ files })) return null;
  const share = () =>
    navigator.share({ files, title }).catch((error) => error.name !== 'AbortError' && toastError(error));
  return (
    <li>
      <Button onClick={share}>
        <Share /> Share to {networkName} or Photos
      </Button>
    </li>
  );
}

export function ImageFiles({ reminder, token }: ReminderProps) {
  const hasImages = reminder.images.length > 0;
  const { data: addresses } = useApi(
    ADDRESSES,
    { params: { token } },
    { enabled: hasImages, isLookup: true },
  );
  if (!hasImages) return null;
  return (
    <>
      {reminder.images.map(({ id, caption }, index) => (
        <li key={id} className="reminder-part">
          <img src={addresses?.find((image) => image.id === id)?.url} alt="" />
          <div>
            <p className="muted small">Image {index + 1}</p>
            <p className="reminder-value">{caption}</p>
          </div>
          <div className="stack-tight">
            <ButtonLink size="small" href={downloadAddress(token, id)} aria-label={`Save image ${index + 1}`}>
              <Download /> Save
            </ButtonLink>
            {caption && <CopyButton text={caption}>Caption</CopyButton>}
          </div>
        </li>
      ))}
      <ShareButton reminder={reminder} token={token} />
    </>
  );
}
