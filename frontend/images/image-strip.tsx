import { ExternalLink } from '../ui/button.tsx';
import { Thumbnail } from './thumbnail.tsx';
import { imageAddress } from './upload.ts';

/** A post's images, to look at. */
export function ImageStrip({ images }: { images: readonly { id: string; caption?: string | null }[] }) {
  return (
    <ul className="image-strip">
      {images.map(({ id, caption }, index) => (
        <li key={id}>
          <ExternalLink href={imageAddress(id)}>
            <Thumbnail id={id} label={`Image ${index + 1}`} />
          </ExternalLink>
          {caption && <p className="small muted">{caption}</p>}
        </li>
      ))}
    </ul>
  );
}
