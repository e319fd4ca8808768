import { Button } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { PreviewTables } from './preview-tables.tsx';
import { type Choices, type Preview, type Upload, useImport } from './use-import.ts';

interface Props {
  upload: Upload;
  preview: Preview;
  onChoose: (choices: Choices) => void;
  onDone: (imported: number) => void;
}

/** The errors that an answer settles, without a change to the file. */
function Questions({ preview: { errors }, onChoose }: Pick<Props, 'preview' | 'onChoose'>) {
  const ambiguous = errors.find(({ code }) => code === 'ambiguous_date');
  const past = errors.filter(({ code }) => code === 'past_date').length;
  const choice = (label: string, choices: Choices) => (
    <Button size="small" onClick={() => onChoose(choices)}>
      {label}
    </Button>
  );
  return (
    <>
      {ambiguous && (
        <Notice
          tone="warning"
          title={`Which comes first in ${ambiguous.value}?`}
          action={
            <>
              {choice('The day', { dateOrder: 'dmy' })}
              {choice('The month', { dateOrder: 'mdy' })}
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

function Importer({ upload, preview: { remaining: total }, onDone }: Omit<Props, 'onChoose'>) {
  const { run, done } = useImport(upload, total, () => onDone(total));
  if (total === 0) return <Notice>This file has no new posts.</Notice>;
  return (
    <>
      {run.error && (
        <Notice tone="danger" title="The import stopped">
          {run.error.message} Importing again makes no duplicates.
        </Notice>
      )}
      {!run.isIdle && (
        <label className="stack-tight">
          <span aria-live="polite">
            {done.toLocaleString('en')} of {count(total, 'post')} imported
          </span>
          <progress max={total} value={done} />
        </label>
      )}
      <Button variant="primary" isBusy={run.isPending} onClick={() => run.mutate()}>
        {run.error ? 'Import the rest' : `Import ${count(total, 'post')}`}
      </Button>
    </>
  );
}

export function Review(props: Props) {
  const { upload, preview } = props;
  const { errors, remaining, skipped, ignoredColumns } = preview;
  // One answer settles every ambiguous date, so those rows need no mending.
  const mistakes = errors.filter(({ code }) => code !== 'ambiguous_date');
  const badRows = new Set(mistakes.map(({ row }) => row)).size;
  const summary = [
    errors.length === 0 && count(remaining, 'new post'),
    skipped.length > 0 && `${count(skipped.length, 'row')} left out`,
    ignoredColumns.length > 0 && `columns not used: ${ignoredColumns.join(', ')}`,
  ];
  return (
    <>
      <Card title={`Preview of ${upload.name}`} description={summary.filter(Boolean).join(' · ')}>
        <Questions {...props} />
        {badRows > 0 && (
          <Notice tone="danger" title={`${count(badRows, 'row needs', 'rows need')} attention`}>
            Nothing is imported until every row is right. After you change the file, choose it again.
          </Notice>
        )}
        {errors.length === 0 && <Importer {...props} />}
      </Card>
      <PreviewTables {...preview} errors={mistakes} />
    </>
  );
}
