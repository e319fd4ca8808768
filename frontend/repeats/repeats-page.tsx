import { Plus, Repeat } from 'lucide-react';
import { useState } from 'react';
import { usePagedApi } from '../api/hooks.ts';
import { ButtonLink } from '../ui/button.tsx';
import { Card, Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { Pager } from '../ui/table.tsx';
import { RepeatCard } from './repeat-card.tsx';

const SIZE = 10;

export function RepeatsPage() {
  const [page, setPage] = useState(0);
  const repeats = usePagedApi('GET /api/repeats', { query: { page, size: SIZE } });
  return (
    <Page
      title="Repeats"
      description="Posts that come back daily, weekly or monthly. Each occurrence is a post of its own."
      actions={
        <ButtonLink variant="primary" href="/posts/new?repeat=weekly">
          <Plus /> New repeat
        </ButtonLink>
      }
    >
      <Loaded query={repeats}>
        {({ items, total }) => (
          <>
            {total === 0 && (
              <Card>
                <EmptyState icon={Repeat} title="No repeats yet">
                  Write a post, such as a weekly thread, and choose how often it repeats.
                </EmptyState>
              </Card>
            )}
            {items.map((repeat) => (
              <RepeatCard key={repeat.id} repeat={repeat} />
            ))}
            <Pager page={page} size={SIZE} total={total} onChange={setPage} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
