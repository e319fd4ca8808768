import { SelectField } from '../ui/fields.tsx';
import { Disclosure } from '../ui/page.tsx';
import type { Choices, Preview } from './use-import.ts';

type FileColumn = Preview['columns'][number];
type Field = NonNullable<FileColumn['field']>;

const LABELS: Partial<Record<Field, string>> = {
  title: 'Title',
  subreddit: 'Subreddit',
  connectionId: 'Account',
  url: 'Link',
  text: 'Text',
  body: 'Link or text',
  date: 'Date, or date and time',
  time: 'Time',
  amPm: 'AM or PM',
  timezone: 'Time zone',
  flairText: 'Flair',
  firstComment: 'First comment',
  nsfw: 'NSFW',
  spoiler: 'Spoiler',
  sendReplies: 'Send replies to my inbox',
  draft: 'Keep as a draft',
  queue: 'Add to the queue',
  delete: 'Leave the row out',
  kind: 'Kind of post',
  delivery: 'Delivery',
  crosspostOf: 'Post to crosspost',
  images: 'Ids of uploaded images',
  flairId: 'Flair id',
  firstCommentDelay: 'Minutes to the first comment',
  resubmitOptionsActivated: 'Resubmit if unseen',
  noOfAttempts: 'Attempts',
  checkAfterInterval: 'Minutes to the check',
  submitAfterInterval: 'Minutes to the next attempt',
  minScoreRequired: 'Score to reach',
  minTotalVotes: 'Votes to reach',
  keepIfHasComments: 'Keep if it has comments',
  deleteAfterLastAttempt: 'Delete after the last attempt',
  resubmitInQueue: 'Resubmit in the queue',
  laterTitles: 'Titles of later attempts',
  id: 'Id in Reprise',
};

export const labelOf = (field: Field) => LABELS[field] ?? field;
export const nameOf = ({ name, place }: FileColumn) => name || `Column ${place}`;

/** The earlier choices with one more. A field has one column, so any that had it gives it up. */
export function withColumn(columns: FileColumn[], place: number, wanted: string): Choices {
  const choices = columns.flatMap((column) => {
    if (column.place === place) return `${place}:${wanted}`;
    if (column.field === wanted) return `${column.place}:ignore`;
    return column.by === 'choice' ? `${column.place}:${column.field ?? 'ignore'}` : [];
  });
  return { columns: choices.join(',') };
}

function optionsFor({ field, mayBe }: FileColumn) {
  const fields = new Set([...(Object.keys(LABELS) as Field[]), ...(field ? [field] : [])]);
  return [
    ...(mayBe ? [{ value: '', label: 'Choose one' }] : []),
    { value: 'ignore', label: 'Not used' },
    ...[...fields].map((value) => ({ value, label: labelOf(value) })),
  ];
}

/** What each column was taken for. It is closed only where every name is plain. */
export function Columns({ preview, onChoose }: { preview: Preview; onChoose: (choices: Choices) => void }) {
  const { columns, errors } = preview;
  const isPlain = ({ name, field }: FileColumn) =>
    name.toLowerCase().replace(/\W/g, '') === field?.toLowerCase();
  const used = columns.flatMap(({ field }) => (field ? labelOf(field) : []));
  return (
    <Disclosure
      title="Columns"
      summary={used.join(' · ')}
      startsOpen={!columns.every(isPlain) || errors.some(({ code }) => code === 'invalid_header')}
    >
      <div className="import-columns">
        {columns.map((column) => (
          <SelectField<string>
            key={column.place}
            label={nameOf(column)}
            hint={<div className="truncate">{column.sample || '(empty)'}</div>}
            options={optionsFor(column)}
            value={column.field ?? (column.mayBe ? '' : 'ignore')}
            onChange={(wanted) => wanted && onChoose(withColumn(columns, column.place, wanted))}
          />
        ))}
      </div>
    </Disclosure>
  );
}
