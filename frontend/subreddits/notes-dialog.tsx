import { useApiMutation } from '../api/hooks.ts';
import { useConnection } from '../connections/connection.ts';
import { useServer } from '../session/session.ts';
import { useTime } from '../time/time.tsx';
import { WeekdayPicker } from '../time/weekday-picker.tsx';
import { ZoneSelect } from '../time/zone-select.tsx';
import { Button, ExternalLink } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { Dialog, SubmitOrCancel } from '../ui/dialog.tsx';
import { Checkbox, NumberField, TextArea } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { toast } from '../ui/toast.tsx';
import type { Notes } from './notes.ts';
import { isCommunity, prefixed } from './subreddit-name.ts';

const linesOf = (text: string) => text.split('\n').flatMap((line) => line.trim() || []);

export function NotesDialog({ name, notes, onClose }: { name: string; notes: Notes; onClose: () => void }) {
  const { isDemo } = useServer();
  const { isConnected } = useConnection();
  const { zoneName } = useTime();
  const { values, field, set } = useFields({
    ...notes,
    flairs: notes.flairs.join('\n'),
    timezone: notes.timezone ?? '',
  });
  const params = { name };
  const save = useApiMutation('PUT /api/subreddits/{name}/notes', { onSuccess: onClose });
  const copyFlairs = useApiMutation('POST /api/subreddits/{name}/notes/flairs', {
    onSuccess({ flairs, isFlairRequired }) {
      const all = new Set([...flairs, ...linesOf(values.flairs)]);
      set({ flairs: [...all].join('\n'), isFlairRequired: isFlairRequired || values.isFlairRequired });
      toast(
        flairs.length > 0
          ? `Your notes now have ${count(flairs.length, 'flair')}.`
          : 'It offers you no flairs.',
      );
    },
  });
  const body = { ...values, flairs: linesOf(values.flairs), timezone: values.timezone || null };
  return (
    <Dialog title={`Notes on ${prefixed(name)}`} onClose={onClose}>
      <Form onSubmit={() => save.mutate({ params, body })} error={save.error ?? copyFlairs.error}>
        <TextArea
          {...field('notes')}
          label="Notes"
          dir="auto"
          rows={3}
          hint={
            <>
              The form and your reminders show them.{' '}
              {!isDemo && !isCommunity(name) && (
                <ExternalLink href={`https://www.reddit.com/r/${name}/about/rules`}>
                  Read its rules
                </ExternalLink>
              )}
            </>
          }
        />
        {!isCommunity(name) && (
          <>
            <TextArea
              {...field('flairs')}
              label="Flairs, one a line"
              rows={3}
              aside={
                isConnected && (
                  <Button
                    size="small"
                    variant="quiet"
                    isBusy={copyFlairs.isPending}
                    onClick={() => copyFlairs.mutate({ params })}
                  >
                    Save Reddit’s flairs
                  </Button>
                )
              }
            />
            <Checkbox {...field('isFlairRequired')} label="Every post needs a flair" />
          </>
        )}
        <NumberField {...field('minDaysBetween')} label="Days between my posts" max={365} />
        <div className="stack-tight">
          <WeekdayPicker {...field('weekdays')} label="Only on these days" />
          <p className="muted small">
            With none chosen, any day will do. The queue and auto-post keep to these days and to the gap.
          </p>
        </div>
        {values.weekdays.length > 0 && (
          <ZoneSelect {...field('timezone')} label="Time zone of those days" none={`Mine (${zoneName})`} />
        )}
        <SubmitOrCancel isBusy={save.isPending} onCancel={onClose}>
          Save notes
        </SubmitOrCancel>
      </Form>
    </Dialog>
  );
}
