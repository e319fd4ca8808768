import { plainWords } from '../../posts/plain-words.ts';
import type { Attempt, Post } from '../../posts/post.ts';
import { Time } from '../../time/time.tsx';
import { Badge, type Tone } from '../../ui/badge.tsx';
import { ExternalLink } from '../../ui/button.tsx';
import { count } from '../../ui/count.ts';
import { Card } from '../../ui/page.tsx';

/** `began` says what the attempt's time is the time of. */
const outcomesOn = (
  network: string,
): Record<Attempt['outcome'], { label: string; tone: Tone; began: string }> => ({
  sending: { label: 'Sending', tone: 'info', began: 'Started' },
  reminded: { label: 'With you', tone: 'warning', began: 'Handed to you' },
  unclear: { label: 'Outcome unclear', tone: 'warning', began: 'Sent' },
  notSent: { label: 'Not sent', tone: 'warning', began: 'Tried' },
  failed: { label: 'Refused', tone: 'danger', began: 'Tried' },
  skipped: { label: 'Skipped', tone: 'neutral', began: 'Noted' },
  live: { label: `On ${network}`, tone: 'success', began: 'Posted' },
  succeeded: { label: 'Goal met', tone: 'success', began: 'Posted' },
  missed: { label: 'Missed goal', tone: 'neutral', began: 'Posted' },
  deleted: { label: 'Missed and deleted', tone: 'neutral', began: 'Posted' },
  removed: { label: 'Removed', tone: 'danger', began: 'Posted' },
});

const COMMENTS: Record<NonNullable<Attempt['firstComment']>['state'], string> = {
  waiting: 'Your first comment is still to come.',
  sending: 'Your first comment is being sent.',
  posted: 'Your first comment was added.',
  unclear: 'Your first comment may not have arrived. It is not sent twice.',
  failed: 'Your first comment could not be added.',
};

function Deliveries({ attempt: { deliveries, outcome, content } }: { attempt: Attempt }) {
  const taken = deliveries.filter(({ error }) => !error).map(({ name }) => name);
  const isUntold = outcome === 'reminded' && deliveries.length === 0 && content !== 'Reminder sent';
  return (
    <>
      {taken.length > 0 && <p className="muted">The reminder went by {taken.join(', ')}.</p>}
      {isUntold && <p className="muted">No channel has taken the reminder.</p>}
      {deliveries.map(
        ({ channelId, name, error }) =>
          error && (
            <p key={channelId} className="field-error">
              {name} did not take the reminder. {error}
            </p>
          ),
      )}
    </>
  );
}

/** The API says “Submitted” whoever did it. */
const describe = ({ content, delivery }: Attempt, network: string): string =>
  delivery === 'reminder' && content === `Submitted to ${network}`
    ? `You posted it on ${network}`
    : plainWords(content);

function AttemptItem({
  attempt,
  network,
  showsTitle,
}: {
  attempt: Attempt;
  network: string;
  showsTitle: boolean;
}) {
  const { label, tone, began } = outcomesOn(network)[attempt.outcome];
  const { score, totalVotes, comments, firstComment } = attempt;
  const counts = [
    totalVotes !== null && count(totalVotes, 'vote'),
    comments !== null && count(comments, 'comment'),
  ];
  return (
    <li className={`tone-${tone}`}>
      <div className="post-row">
        <div className="stack-tight">
          <div className="row">
            <h3>Attempt {attempt.attemptNumber}</h3>
            <Badge tone={tone}>{label}</Badge>
          </div>
          {showsTitle && <p>“{attempt.title}”</p>}
        </div>
        {score !== null && (
          <p className="post-score">
            {score.toLocaleString('en')} <span>{score === 1 ? 'point' : 'points'}</span>
          </p>
        )}
      </div>
      {attempt.content !== label && <p>{describe(attempt, network)}</p>}
      {attempt.note && <p className="muted">{plainWords(attempt.note)}</p>}
      <Deliveries attempt={attempt} />
      {firstComment && (
        <p className="muted">
          {COMMENTS[firstComment.state]} {plainWords(firstComment.problem ?? '')}
        </p>
      )}
      <p className="timeline-facts muted small">
        <span>
          {began} <Time isInline value={attempt.submissionDate} />
        </span>
        {attempt.scoreCheckDate && (
          <span>
            Checked <Time isInline value={attempt.scoreCheckDate} />
          </span>
        )}
        {counts.some(Boolean) && <span>{counts.filter(Boolean).join(', ')}</span>}
        {attempt.postRedditUrl && (
          <ExternalLink href={attempt.postRedditUrl}>See it on {network}</ExternalLink>
        )}
      </p>
    </li>
  );
}

export function Timeline({ post }: { post: Post }) {
  const showsTitles = post.detailedStatus.some(({ title }) => title !== post.title);
  return (
    <Card title="History">
      <ol className="timeline">
        {post.detailedStatus.map((attempt) => (
          <AttemptItem
            key={attempt.attemptNumber}
            network={post.networkName}
            attempt={attempt}
            showsTitle={showsTitles}
          />
        ))}
      </ol>
    </Card>
  );
}
