import { api } from '../api/client.ts';
import { useApiMutation } from '../api/hooks.ts';
import { refreshAll } from '../api/query-client.ts';
import { Time } from '../time/time.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { Disclosure } from '../ui/page.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import { type Channel, type Topic, useTopics } from './channel.ts';
import { OldServerNotice } from './set-up-steps.tsx';
import { useTopicSwitch } from './use-topic-switch.ts';

function Standing({ channel: { isFailing, pairUrl, hasArrived, canReachPhone } }: { channel: Channel }) {
  if (isFailing) return <Badge tone="danger">Failing</Badge>;
  if (pairUrl) return <Badge tone="warning">Not paired</Badge>;
  if (hasArrived) return <Badge tone="success">Reaches your phone</Badge>;
  return <Badge>{canReachPhone ? 'Not seen on a phone' : 'This computer only'}</Badge>;
}

function TopicBox({ channel, topic, label }: { channel: Channel; topic: Topic; label: string }) {
  return <Checkbox label={label} {...useTopicSwitch(channel, topic)} />;
}

function Topics({ channel }: { channel: Channel }) {
  const topics = useTopics();
  const on = topics.filter(({ topic }) => channel.topics[topic]);
  return (
    <Disclosure
      title="Topics"
      summary={on.length === topics.length ? 'All' : on.map(({ label }) => label).join(', ') || 'None'}
    >
      <div className="columns">
        {topics.map(({ topic, label }) => (
          <TopicBox key={topic} channel={channel} topic={topic} label={label} />
        ))}
      </div>
    </Disclosure>
  );
}

export function ChannelRow({
  channel,
  mayBeOff,
  onOpen,
}: {
  channel: Channel;
  mayBeOff: boolean;
  onOpen: () => void;
}) {
  const {
    id,
    kind,
    name,
    obstacle,
    lastDeliveredAt,
    lastError,
    hasArrived,
    canReachPhone,
    topicUrl,
    pairUrl,
  } = channel;
  const isAdded = kind !== 'email' && kind !== 'push';
  const test = useApiMutation('POST /api/notifications/channels/{id}/test', {
    onSuccess: () => (hasArrived || !canReachPhone ? toast('A test is on its way.') : onOpen()),
    onError: (error) => {
      toastError(error);
      void refreshAll();
    },
  });
  return (
    <li className="stack-tight">
      <div className="spread">
        <div className="channel-words">
          <strong>{name}</strong> <Standing channel={channel} />
          <p className="muted small">
            {obstacle ??
              (lastDeliveredAt ? (
                <>
                  Last delivered <Time value={lastDeliveredAt} isInline />
                </>
              ) : (
                'Nothing delivered yet'
              ))}
          </p>
          {lastError && <p className="field-error">{lastError}</p>}
        </div>
        <div className="row">
          {(topicUrl || pairUrl) && (
            <Button size="small" aria-label={`Show the steps: ${name}`} onClick={onOpen}>
              Show the steps
            </Button>
          )}
          {!obstacle && (
            <Button
              size="small"
              aria-label={`Test ${name}`}
              isBusy={test.isPending}
              onClick={() => test.mutate({ params: { id } })}
            >
              Test
            </Button>
          )}
          {isAdded && (
            <ConfirmButton
              label="Remove"
              button={{ size: 'small', variant: 'quiet', 'aria-label': `Remove ${name}` }}
              title={`Remove ${name}?`}
              confirmLabel="Remove channel"
              onConfirm={() => api('DELETE /api/notifications/channels/{id}', { params: { id } })}
            >
              It gets no more messages, and the buttons of those that it has stop working.
            </ConfirmButton>
          )}
        </div>
      </div>
      {mayBeOff && channel.canHold === false && <OldServerNotice />}
      {isAdded && <Topics channel={channel} />}
    </li>
  );
}
