import { connectionLabel, useConnections } from '../../connections/connections.ts';
import { formatClock } from '../../time/local-time.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import type { KeptValues } from './use-kept-values.ts';
import type { Values } from './values.ts';

type Field = keyof Values;

const LABELS: Partial<Record<Field, string>> = {
  url: 'link',
  connectionId: 'account',
  crosspostOf: 'post to crosspost',
  flairText: 'flair',
  laterTitles: 'later titles',
  nsfw: 'NSFW mark',
  noOfAttempts: 'number of attempts',
  minScoreRequired: 'goal',
  resubmitOptionsActivated: 'resubmission',
  timezone: 'time zone',
};

const labelOf = (field: Field) =>
  LABELS[field] ?? field.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

function shown(version: Values, field: Field, accountOf: (id: string) => string): string {
  const { date, connectionId, images, [field]: value } = version;
  if (field === 'date') return `${date.slice(0, 10)} ${formatClock(date.slice(11))}`;
  if (field === 'connectionId') return accountOf(connectionId);
  if (field === 'images')
    return (
      images.map(({ caption }, index) => `${index + 1}. ${caption || 'No caption'}`).join('\n') || '(none)'
    );
  if (typeof value === 'boolean') return value ? 'On' : 'Off';
  return (Array.isArray(value) ? value.join('\n') : `${value}`) || '(empty)';
}

function Clash({ form, saved, field }: { form: KeptValues; saved: Values; field: Field }) {
  const { values } = form;
  const { byId } = useConnections();
  const label = labelOf(field);
  // A flair's id goes with its name.
  const take = (from: Values) =>
    form.settleClash({ [field]: from[field], ...(field === 'flairText' && { flairId: from.flairId }) });
  const actions = (
    <>
      <Button size="small" aria-label={`Keep mine: ${label}`} onClick={() => take(values)}>
        Keep mine
      </Button>
      <Button size="small" aria-label={`Take the saved one: ${label}`} onClick={() => take(saved)}>
        Take the saved one
      </Button>
      {(field === 'text' || field === 'firstComment') && (
        <Button
          size="small"
          aria-label={`Keep both: ${label}`}
          onClick={() => form.settleClash({ [field]: `${saved[field]}\n\n${values[field]}` })}
        >
          Keep both
        </Button>
      )}
    </>
  );
  return (
    <Notice tone="warning" title={`The ${label} was changed somewhere else while you were editing`}>
      <dl className="clash">
        {Object.entries({ Saved: saved, Yours: values }).map(([whose, version]) => (
          <div key={whose}>
            <dt className="muted small">{whose}</dt>
            <dd dir="auto">{shown(version, field, (id) => connectionLabel(byId(id)))}</dd>
          </div>
        ))}
      </dl>
      <div className="row">{actions}</div>
    </Notice>
  );
}

/** Both versions of each field that was changed here and somewhere else, to choose from. */
export function Clashes({ form, saved }: { form: KeptValues; saved: Values }) {
  const fields = new Set(form.clashesWith(saved).map((field) => (field === 'flairId' ? 'flairText' : field)));
  return [...fields].map((field) => <Clash key={field} form={form} saved={saved} field={field} />);
}
