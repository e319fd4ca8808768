import { ImageOff } from 'lucide-react';
import { useState } from 'react';
import { useImageAddress } from './addresses.ts';
import './media.css';

const MOST_TRIES = 3;
const PAUSE = 500;

/** An `<img>` does not say why it failed. */
const isMissing = (url: string) =>
  fetch(url, { cache: 'no-store' }).then(
    ({ status, body }) => {
      void body?.cancel();
      return status === 404;
    },
    () => false,
  );

function Absent({ label, word, meaning }: { label: string; word: string; meaning: string }) {
  return (
    <span className="thumbnail thumbnail-gone" role="img" aria-label={`${label}: ${meaning}`}>
      <ImageOff />
      {word}
    </span>
  );
}

export function Thumbnail({ id, label }: { id: string; label: string }) {
  const { data: url, error, refetch } = useImageAddress(id);
  const [failures, setFailures] = useState(0);
  const [isGone, setGone] = useState(false);

  /** The address may have expired before the image scrolled into view, or the store may be busy. */
  async function recover(failed: string) {
    if (await isMissing(failed)) return setGone(true);
    await new Promise((resolve) => setTimeout(resolve, PAUSE));
    await refetch();
    setFailures(failures + 1);
  }

  if (isGone || url === null) return <Absent label={label} word="Gone" meaning="no longer available" />;
  if (error || failures === MOST_TRIES)
    return <Absent label={label} word="Not loaded" meaning="did not load; reload the page to try again" />;
  if (!url) return <span className="thumbnail" role="img" aria-label={`${label}: loading`} data-busy />;
  return (
    <img
      key={failures}
      className="thumbnail"
      src={url}
      alt={label}
      loading="lazy"
      draggable={false}
      onError={() => recover(url)}
    />
  );
}
