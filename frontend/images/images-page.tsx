import { Images } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import { api, type ResponseOf } from '../api/client.ts';
import { useApi, usePagedApi } from '../api/hooks.ts';
import { Time } from '../time/time.tsx';
import { count } from '../ui/count.ts';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Card, Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { Pager } from '../ui/table.tsx';
import { Thumbnail } from './thumbnail.tsx';
import { describeSize } from './upload.ts';

const PAGE_SIZE = 10;

type Image = ResponseOf<'GET /api/images'>[number];

function whereUsed({ postId, repeatId, isComplete }: Image) {
  if (postId) return <Link href={`/posts/${postId}`}>In a post</Link>;
  if (repeatId) return <Link href="/repeats">In a repeat</Link>;
  return isComplete ? 'In no post' : 'Unfinished';
}

function StoredImage({ image }: { image: Image }) {
  const { id, name, size, isComplete, keptUntil } = image;
  return (
    <li className="upload-row">
      {isComplete && <Thumbnail id={id} label="" />}
      <div className="upload-text">
        <p className="truncate">{name}</p>
        <p className="muted small">
          {describeSize(size)} · {whereUsed(image)} ·{' '}
          {keptUntil ? (
            <>
              Kept until <Time isInline value={keptUntil} />
            </>
          ) : (
            'Still needed'
          )}
        </p>
      </div>
      {keptUntil && (
        <ConfirmButton
          label="Delete"
          button={{ size: 'small', 'aria-label': `Delete ${name}` }}
          title="Delete this image?"
          confirmLabel="Delete image"
          onConfirm={() => api('DELETE /api/images/{id}', { params: { id } })}
        >
          {`${name} will be removed from Reprise. What is already posted stays up.`}
        </ConfirmButton>
      )}
    </li>
  );
}

function Usage() {
  const { data } = useApi('GET /api/images/usage');
  if (!data?.images) return null;
  const { images, bytes, maxImages, maxBytes } = data;
  return (
    <p className="muted">
      You keep {count(images, 'image')}, {describeSize(bytes)} in all.
      {maxImages && maxBytes && ` Your limit is ${count(maxImages, 'image')} and ${describeSize(maxBytes)}.`}
    </p>
  );
}

export function ImagesPage() {
  const [page, setPage] = useState(0);
  const stored = usePagedApi('GET /api/images', { query: { page, size: PAGE_SIZE } });
  return (
    <Page
      title="Images"
      description="Only you can see them. Reprise removes each once no post needs it."
      isNarrow
    >
      <Usage />
      <Card isFlush>
        <Loaded query={stored}>
          {({ items, total }) =>
            total === 0 ? (
              <EmptyState icon={Images} title="No images">
                Those that you add to a post are listed here.
              </EmptyState>
            ) : (
              <>
                <ul className="rows">
                  {items.map((image) => (
                    <StoredImage key={image.id} image={image} />
                  ))}
                </ul>
                <Pager page={page} size={PAGE_SIZE} total={total} onChange={setPage} />
              </>
            )
          }
        </Loaded>
      </Card>
    </Page>
  );
}
