import './queue.css';
import { Plus, X } from 'lucide-react';
import { useState } from 'react';
import type { ResponseOf } from '../api/client.ts';
import { useApi, useApiMutation } from '../api/hooks.ts';
import { formatClock } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { TimeInput } from '../time/time-input.tsx';
import { dayName, WEEKDAYS, weekInOrder } from '../time/week-words.ts';
import { WeekdayPicker } from '../time/weekday-picker.tsx';
import { Button } from '../ui/button.tsx';
import { Field } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Card, Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import { ComingSlots } from './coming-slots.tsx';

type Queue = ResponseOf<'GET /api/queue'>;
type Slot = Queue['slots'][number];

function AddSlots({ slots }: { slots: Slot[] }) {
  const { values, field } = useFields({ weekdays: WEEKDAYS.slice(0, 5), time: '09:00' });
  const save = useApiMutation('PUT /api/queue', {
    onSuccess: () => toast('Slots added.'),
  });
  const added = values.weekdays.map((weekday) => ({ weekday, time: values.time }));
  return (
    <Form error={save.error} onSubmit={() => save.mutate({ body: { slots: [...slots, ...added] } })}>
      <WeekdayPicker label="Days" {...field('weekdays')} />
      <div className="slot-adder">
        <Field label="Time" name="slots" value={values.time}>
          {(control) => (
            <div className="joined">
              <TimeInput {...control} value={values.time} onChange={field('time').onChange} />
            </div>
          )}
        </Field>
        <Button
          type="submit"
          variant="primary"
          isBusy={save.isPending}
          disabled={added.length === 0 || !values.time}
        >
          <Plus /> Add slots
        </Button>
      </div>
    </Form>
  );
}

function Week({ slots }: { slots: Slot[] }) {
  const save = useApiMutation('PUT /api/queue', { onError: toastError });
  const remove = (slot: Slot) => save.mutate({ body: { slots: slots.filter((other) => other !== slot) } });
  return (
    <ul className="rows" aria-label="Weekly slots">
      {weekInOrder().map((weekday) => (
        <li key={weekday} className="slot-day">
          <span>{dayName(weekday)}</span>
          <div className="row">
            {slots
              .filter((slot) => slot.weekday === weekday)
              .map((slot) => (
                <Button
                  key={slot.time}
                  size="small"
                  aria-label={`Remove ${dayName(weekday)} ${formatClock(slot.time)}`}
                  isBusy={save.isPending}
                  onClick={() => remove(slot)}
                >
                  {formatClock(slot.time)} <X />
                </Button>
              ))}
            {!slots.some((slot) => slot.weekday === weekday) && <span className="muted small">No slot</span>}
          </div>
        </li>
      ))}
    </ul>
  );
}

const SHOWN = { atFirst: 10, more: 30, most: 100 };

export function SlotsPage() {
  const [size, setSize] = useState(SHOWN.atFirst);
  const queue = useApi('GET /api/queue', { query: { size } }, { keepPrevious: true });
  const showMore = size < SHOWN.most ? () => setSize(size + SHOWN.more) : undefined;
  const { zoneName } = useTime();
  return (
    <Page
      title="Queue"
      description="Set the times at which you like to post. A new post can then take the “Next free slot”."
      isNarrow
    >
      <Loaded query={queue}>
        {(data) => (
          <>
            <Card
              title="Weekly slots"
              description={`In ${zoneName}. Posts that are already queued keep their times.`}
            >
              <AddSlots slots={data.slots} />
              {data.slots.length > 0 ? <Week slots={data.slots} /> : <p className="muted">No slots yet.</p>}
            </Card>
            {data.upcoming.length > 0 && <ComingSlots queue={data} onMore={showMore} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
