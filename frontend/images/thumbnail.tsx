import { ImageOff } from 'lucide-react';
import { useState } from 'react';
import { imageAddress } from './upload.ts';
import './media.css';

export function Thumbnail({ id, label }: { id: string; label: string }) {
  const [isGone, setGone] = useState(false);
  if (isGone) {
    return (
      <span className="thumbnail thumbnail-gone" role="img" aria-label={`${label}: no longer available`}>
        <ImageOff />
        Gone
      </span>
    );
  }
  return (
    <img
      className="thumbnail"
      src={imageAddress(id)}
      alt={label}
      loading="lazy"
      draggable={false}
      onError={() => setGone(true)}
    />
  );
}
