import { useApiMutation } from '../api/hooks.ts';
import { useConnections } from '../connections/connections.ts';
import { ResubmitFields } from '../posts/resubmit-fields.tsx';
import { usePreferences, useServer } from '../session/session.ts';
import { DurationField } from '../time/duration-field.tsx';
import { zoneMeantBy } from '../time/zone-names.ts';
import { Button } from '../ui/button.tsx';
import { Checkbox, TextField } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Card, Page } from '../ui/page.tsx';
import { toast } from '../ui/toast.tsx';
import { FormatFields } from './format-fields.tsx';
import { ZoneField } from './zone-field.tsx';

export function PreferencesPage() {
  const { choices } = useConnections();
  const mayPostByItself = useServer().hasRedditApi || choices.some(({ canPost }) => canPost);
  // The Notifications tab owns that switch.
  const { sendEmailReplies: _, ...saved } = usePreferences();
  const { values, field, set } = useFields({ ...saved, subreddit: saved.subreddit ?? '' });
  const save = useApiMutation('PUT /api/user/preference', {
    onSuccess({ timezone, subreddit }) {
      set({ timezone, subreddit: subreddit ?? '' });
      toast('Your settings are saved.');
    },
  });
  return (
    <Page title="Posting" isNarrow>
      <Form
        onSubmit={() => save.mutate({ body: { ...values, timezone: zoneMeantBy(values.timezone) } })}
        error={save.error}
      >
        <Card title="Time" description="Changing the zone does not move posts that are already scheduled.">
          <ZoneField {...field('timezone')} />
          <FormatFields value={values} onChange={set} />
        </Card>
        <Card title="New posts" description="What the form starts with. Each post can differ.">
          <TextField
            {...field('subreddit')}
            label="Usual subreddit"
            placeholder="None"
            autoCapitalize="none"
            spellCheck={false}
          />
          <Checkbox {...field('sendReplies')} label="Send replies to my Reddit inbox" />
          <ResubmitFields value={values} onChange={set} />
        </Card>
        {mayPostByItself && (
          <Card title="When something goes wrong">
            <DurationField
              {...field('maxLateMinutes')}
              label="Still post if late by up to"
              hint="After an outage, a post that is later than this waits for you to decide."
            />
            <Checkbox
              {...field('resendIfNotFound')}
              label="Send a post again if it seems not to have arrived"
              hint="When there is no clear answer, Reprise looks for the post for ten minutes and then asks you. Sending it again unasked risks a double post."
            />
          </Card>
        )}
        <Button type="submit" variant="primary" isBusy={save.isPending}>
          Save settings
        </Button>
      </Form>
    </Page>
  );
}
