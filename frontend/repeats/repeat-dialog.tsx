import { useState } from 'react';
import type { ResponseOf } from '../api/client.ts';
import { useApiMutation } from '../api/hooks.ts';
import { ConnectionField } from '../connections/connection-field.tsx';
import { type Connection, movedTo, useConnections } from '../connections/connections.ts';
import { ImagesField } from '../images/images-field.tsx';
import { ResubmitFields } from '../posts/resubmit-fields.tsx';
import { FlairField } from '../subreddits/flair-field.tsx';
import { SubredditField } from '../subreddits/subreddit-field.tsx';
import { DateTimeField } from '../time/date-time-field.tsx';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Checkbox, TextArea, TextField } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Disclosure } from '../ui/page.tsx';
import { RepeatField } from './repeat-field.tsx';

export type Repeat = ResponseOf<'GET /api/repeats/{id}'>;

export function RepeatDialog({ repeat, onClose }: { repeat: Repeat; onClose: () => void }) {
  const { values, field, set } = useFields({
    ...repeat,
    url: repeat.url ?? '',
    text: repeat.text ?? '',
    firstComment: repeat.firstComment ?? '',
    crosspostOf: repeat.crosspostOf ?? '',
    delivery: repeat.delivery as Repeat['delivery'] | null,
  });
  const [isUploading, setUploading] = useState(false);
  const save = useApiMutation('PUT /api/repeats/{id}', { onSuccess: onClose });
  const { kind } = repeat;
  const connection = useConnections().byId(values.connectionId);
  const { supports } = connection;
  const moveTo = (chosen: Connection) =>
    set({
      ...movedTo(chosen, connection),
      delivery: chosen.id === (repeat.connectionId ?? '') ? repeat.delivery : null,
      // It is no longer shown, and so could not be switched off.
      ...(!chosen.supports.includes('spoiler') && { spoiler: false }),
    });

  return (
    <Dialog title="Edit repeat" isWide onClose={onClose}>
      <Form error={save.error} onSubmit={() => save.mutate({ params: { id: repeat.id }, body: values })}>
        <p className="muted">
          Changes apply to the coming posts, except those that you edited by themselves.
        </p>
        <TextField label="Title" {...field('title')} />
        <ConnectionField value={values.connectionId ?? ''} onChange={moveTo} />
        <SubredditField {...field('subreddit')} connectionId={values.connectionId} />
        {(kind === 'link' || kind === 'text') && (
          <TextField label="Link (optional)" inputMode="url" {...field('url')} />
        )}
        {(kind === 'image' || kind === 'gallery') && (
          <ImagesField
            {...field('images')}
            {...(!supports.includes('gallery') && { most: 1 })}
            onBusyChange={setUploading}
          />
        )}
        {kind === 'crosspost' ? (
          <TextField label="Post to crosspost" {...field('crosspostOf')} />
        ) : (
          <TextArea label="Text" {...field('text')} />
        )}
        <DateTimeField
          label="First day and time"
          hint={`In ${repeat.timezone.replaceAll('_', ' ')}.`}
          {...field('date')}
        />
        <RepeatField isRequired value={values} onChange={(pattern) => pattern && set(pattern)} />
        <Disclosure title="More options">
          <FlairField subreddit={values.subreddit} value={values} onChange={set} />
          <TextArea label="First comment" {...field('firstComment')} />
          <Checkbox label="NSFW" {...field('nsfw')} />
          {supports.includes('spoiler') && <Checkbox label="Spoiler" {...field('spoiler')} />}
          {supports.includes('replyMail') && (
            <Checkbox label="Send replies to my Reddit inbox" {...field('sendReplies')} />
          )}
          <ResubmitFields value={values} onChange={set} />
        </Disclosure>
        <div className="dialog-actions">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" isBusy={save.isPending || isUploading}>
            Save
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
