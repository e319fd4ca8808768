import { type Connection, useConnections } from '../../connections/connections.ts';
import { ResubmitFields } from '../../posts/resubmit-fields.tsx';
import { RepeatField } from '../../repeats/repeat-field.tsx';
import { useServer } from '../../session/session.ts';
import { usePlaceWords } from '../../subreddits/place-words.ts';
import { DurationField } from '../../time/duration-field.tsx';
import { count } from '../../ui/count.ts';
import { Checkbox, TextArea, TextField } from '../../ui/fields.tsx';
import { Disclosure } from '../../ui/page.tsx';
import { CharacterCount } from './character-count.tsx';
import { TextBody } from './content-fields.tsx';
import { OtherSubreddits } from './other-subreddits.tsx';
import { isRepeating } from './save.ts';
import type { PostFormState } from './values.ts';

const MOST_ATTEMPTS = 10;

function LaterTitles({ form: { values, set } }: { form: PostFormState }) {
  const length = Math.min(values.noOfAttempts, MOST_ATTEMPTS) - 1;
  const titles = Array.from({ length }, (_, index) => values.laterTitles[index] ?? '');
  return Array.from(titles.keys(), (index) => (
    <TextField
      key={index}
      name={`laterTitles.${index}`}
      label={`Title of attempt ${index + 2}`}
      placeholder="The same title"
      hint={index === 0 && 'The title is usually why a post goes unseen.'}
      value={titles[index] ?? ''}
      onChange={(title) => set({ laterTitles: titles.with(index, title) })}
    />
  ));
}

/** Everything that a post can do without. Each part says on its closed lid what is set inside. */
export function MoreOptions({ form, isNew }: { form: PostFormState; isNew: boolean }) {
  const { values, field, set } = form;
  const { hasRedditApi } = useServer();
  const words = usePlaceWords();
  const { byId } = useConnections();
  const accounts = [values, ...values.others].map(({ connectionId }) => byId(connectionId));
  const isOffered = (feature: Connection['supports'][number]) =>
    accounts.every(({ supports }) => supports.includes(feature));
  // An account that is only a name never posts by itself.
  const canBeAuto = accounts.some(({ id, canPost, needsReconnect }) =>
    id ? canPost || needsReconnect : hasRedditApi,
  );
  const isAuto = canBeAuto && values.delivery !== 'reminder';
  const hasInbox = accounts.some(({ supports }) => supports.includes('replyMail'));
  const hasBody = values.kind === 'link' || values.kind === 'images';
  const goal = `Goal ${count(values.minScoreRequired, 'point')}, ${count(values.noOfAttempts, 'attempt')}`;
  const marks = [
    values.nsfw && 'NSFW',
    values.spoiler && 'Spoiler',
    hasInbox && !values.sendReplies && 'No replies',
    canBeAuto && !isAuto && 'Reminder',
  ];
  return (
    <div className="card more-options">
      <Disclosure title="Resubmission" summary={values.resubmitOptionsActivated ? goal : 'Off'}>
        <ResubmitFields value={values} onChange={set}>
          <LaterTitles form={form} />
        </ResubmitFields>
      </Disclosure>
      {hasBody && (
        <Disclosure title="Body text" summary={values.text}>
          <TextBody form={form} label="Text" />
        </Disclosure>
      )}
      <Disclosure title="First comment" summary={values.firstComment}>
        <TextArea
          {...field('firstComment')}
          label="Comment"
          hint={isAuto ? 'Added under each attempt.' : 'Your reminder has it ready to copy.'}
          aside={<CharacterCount text={values.firstComment} limit={10_000} />}
        />
        {isAuto && <DurationField {...field('firstCommentDelay')} label="Wait before commenting" />}
      </Disclosure>
      {isNew && !isRepeating(values) && (
        <Disclosure
          title={`More ${words.many}`}
          summary={values.others.map(({ subreddit }) => subreddit).join(', ')}
        >
          <OtherSubreddits form={form} />
        </Disclosure>
      )}
      {isNew && values.others.length === 0 && (
        <Disclosure
          title="Repeat"
          startsOpen={isRepeating(values)}
          summary={isRepeating(values) ? 'On' : undefined}
        >
          <RepeatField
            value={isRepeating(values) ? values.repeat : null}
            onChange={(repeat) => set({ repeat, timing: 'date' })}
          />
        </Disclosure>
      )}
      <Disclosure
        title={canBeAuto ? 'Tags and delivery' : 'Tags and replies'}
        summary={marks.filter(Boolean).join(', ')}
      >
        <Checkbox {...field('nsfw')} label="Mark as NSFW" />
        {(isOffered('spoiler') || values.spoiler) && (
          <Checkbox {...field('spoiler')} label="Mark as a spoiler" />
        )}
        {hasInbox && <Checkbox {...field('sendReplies')} label="Send replies to my Reddit inbox" />}
        {canBeAuto && (
          <Checkbox
            name="delivery"
            label="Remind me, and I will post it myself"
            value={!isAuto}
            onChange={(isReminder) => set({ delivery: isReminder ? 'reminder' : null })}
          />
        )}
      </Disclosure>
    </div>
  );
}
