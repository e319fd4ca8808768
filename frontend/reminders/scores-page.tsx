import './reminders.css';
import { CircleCheck } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import { api, type ResponseOf } from '../api/client.ts';
import { useApi, useChange } from '../api/hooks.ts';
import { Time } from '../time/time.tsx';
import { Button, ButtonLink, ExternalLink } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { TextField } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { Card, Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { toast } from '../ui/toast.tsx';
import { WhenPosted } from './corrections.tsx';
import { countIn } from './score-fields.tsx';

type Missing = ResponseOf<'GET /api/scores/missing'>;

const MOST_SHOWN = 50;

function ScoresForm({ missing }: { missing: Missing }) {
  const [typed, setTyped] = useState<Record<string, string>>({});
  const save = useChange(async () => {
    // All are read first, so that a typing error saves none and loses none.
    const scores = missing
      .filter(({ id }) => typed[id]?.trim())
      .map((post) => ({ ...post, score: countIn(post.id, typed[post.id] ?? '') }));
    for (const { id, attemptNumber, score } of scores)
      await api('POST /api/scheduledPosts/{id}/score', { params: { id }, body: { attemptNumber, score } });
    toast(
      scores.length > 0
        ? `Saved ${count(scores.length, 'score')}. A post’s page can correct its own.`
        : 'Type a score first.',
    );
  });
  return (
    <Form onSubmit={() => save.mutate()} error={save.error}>
      <Card isFlush>
        <ul className="rows">
          {missing.map(({ id, attemptNumber, title, place, postedAt, mayBeUpSince, lookUrl }) => (
            <li key={id} className="reminder-part score-row">
              <div>
                <ExternalLink className="reminder-value" href={lookUrl} dir="auto">
                  {title}
                </ExternalLink>
                <p className="muted small">
                  {place} · <Time value={postedAt} />
                </p>
                {mayBeUpSince && (
                  <WhenPosted to={{ id, attemptNumber }} dueAt={mayBeUpSince} answeredAt={postedAt} />
                )}
              </div>
              <TextField
                name={id}
                label={`Score of ${title}`}
                isLabelHidden
                placeholder="Score"
                inputMode="decimal"
                autoComplete="off"
                value={typed[id] ?? ''}
                onChange={(value) => setTyped({ ...typed, [id]: value })}
              />
            </li>
          ))}
        </ul>
      </Card>
      <Button type="submit" variant="primary" isBusy={save.isPending}>
        Save the scores
      </Button>
    </Form>
  );
}

export function ScoresPage() {
  const query = useApi('GET /api/scores/missing', { query: { size: MOST_SHOWN } });
  const results = <ButtonLink href="/results">See your results</ButtonLink>;
  return (
    <Page
      title="Missing scores"
      description="Each title opens its post, or your list of posts if you gave no link. Type the number between the arrows, or leave the box empty."
      isNarrow
    >
      <Loaded query={query}>
        {(missing) =>
          missing.length > 0 ? (
            <ScoresForm missing={missing} />
          ) : (
            <Card>
              <EmptyState icon={CircleCheck} title="Every recent post has a score" action={results} />
            </Card>
          )
        }
      </Loaded>
      <p className="muted small">
        Reprise asks for these once a day at most. <Link href="/settings/notifications">Switch that off</Link>
      </p>
    </Page>
  );
}
