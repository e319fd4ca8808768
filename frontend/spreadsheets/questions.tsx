import { Fragment } from 'react';
import { Button } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { Notice } from '../ui/notice.tsx';
import { labelOf, nameOf, withColumn } from './columns.tsx';
import type { Choices, Preview } from './use-import.ts';

/** Whether an answer settles this error for the whole file, so that no row needs mending for it. */
export const isQuestion = ({ code, column }: Preview['errors'][number], { columns }: Preview): boolean =>
  code === 'ambiguous_date' ||
  code === 'ambiguous_sheet' ||
  columns.some(({ mayBe, name, place }) => mayBe && (name || `${place}`) === column);

/** The errors that an answer settles, without a change to the file. */
export function Questions({ preview, onChoose }: { preview: Preview; onChoose: (choices: Choices) => void }) {
  const { errors, columns, sheets } = preview;
  const ambiguous = errors.find(({ code }) => code === 'ambiguous_date');
  const past = errors.filter(({ code }) => code === 'past_date').length;
  const choice = (label: string, choices: Choices) => (
    <Button size="small" onClick={() => onChoose(choices)}>
      {label}
    </Button>
  );
  if (errors.some(({ code }) => code === 'ambiguous_sheet')) {
    const action = sheets.map((sheet) => <Fragment key={sheet}>{choice(sheet, { sheet })}</Fragment>);
    return (
      <Notice tone="warning" title="Which sheet?" action={action}>
        Several may hold posts. Import one at a time.
      </Notice>
    );
  }
  return (
    <>
      {columns.map(
        (column) =>
          column.mayBe && (
            <Notice
              key={column.place}
              tone="warning"
              title={`What is in “${nameOf(column)}”?`}
              action={
                <>
                  {choice(
                    `Use as: ${labelOf(column.mayBe)}`,
                    withColumn(columns, column.place, column.mayBe),
                  )}
                  {choice('Do not use it', withColumn(columns, column.place, 'ignore'))}
                </>
              }
            >
              <span className="import-excerpt">{column.sample}</span>
              {(column.mayBe === 'date' || column.mayBe === 'time') &&
                'If these times are not in your zone, name theirs in the sheet, as in “Time (Asia/Kolkata)”.'}
            </Notice>
          ),
      )}
      {ambiguous && (
        <Notice
          tone="warning"
          title={`Which comes first in ${ambiguous.value}?`}
          action={
            <>
              {choice('The day', { dateOrder: 'dmy' })}
              {choice('The month', { dateOrder: 'mdy' })}
              {ambiguous.message.includes('ymd') && choice('The year', { dateOrder: 'ymd' })}
            </>
          }
        >
          The file’s dates do not settle it, and Reprise does not guess.
        </Notice>
      )}
      {past > 0 && (
        <Notice tone="warning" action={choice('Leave out past rows', { skipPast: true })}>
          The time of {count(past, 'row')} has passed.
        </Notice>
      )}
    </>
  );
}
