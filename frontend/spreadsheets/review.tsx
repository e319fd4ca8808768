import { Download } from 'lucide-react';
import { Button } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { SelectField } from '../ui/fields.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { toastError } from '../ui/toast.tsx';
import { AccountField } from './account-field.tsx';
import { Columns } from './columns.tsx';
import { PreviewTables } from './preview-tables.tsx';
import { isQuestion, Questions } from './questions.tsx';
import { type Choices, downloadInvalidRows, type Preview, type Upload, useImport } from './use-import.ts';

export interface Finished {
  upload: Upload;
  imported: number;
  badRows: number;
}

interface Props {
  upload: Upload;
  preview: Preview;
  /** The preview is that of the choices before the latest. */
  isStale: boolean;
  onChoose: (choices: Choices) => void;
  onDone: (finished: Finished) => void;
}

export function InvalidRowsButton({ upload, badRows }: Omit<Finished, 'imported'>) {
  return (
    <Button size="small" onClick={() => downloadInvalidRows(upload).catch(toastError)}>
      <Download /> Download {count(badRows, 'row')} to fix
    </Button>
  );
}

function Importer({ upload, preview, isStale, badRows, onDone }: Props & { badRows: number }) {
  const total = preview.remaining;
  const { run, done } = useImport(upload, preview, () => onDone({ upload, imported: total, badRows }));
  if (total === 0) return badRows === 0 && <Notice>This file has no new posts.</Notice>;
  const what = count(total, badRows > 0 ? 'good row' : 'post');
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
      <Button variant="primary" disabled={isStale} isBusy={run.isPending} onClick={() => run.mutate()}>
        {run.error ? 'Import the rest' : `Import ${what}`}
      </Button>
    </>
  );
}

export function Review(props: Props) {
  const { upload, preview, onChoose } = props;
  const { errors, remaining, skipped, zones, sheet, sheets } = preview;
  const ofHeader = errors.filter(({ code }) => code === 'invalid_header');
  const mistakes = errors.filter((error) => !isQuestion(error, preview) && !ofHeader.includes(error));
  const isSettled = mistakes.length === errors.length;
  const badRows = new Set(mistakes.map(({ row }) => row)).size;
  const summary = [
    isSettled && count(remaining, 'new post'),
    skipped.length > 0 && `${count(skipped.length, 'row')} left out`,
    ...zones.map(({ written, zone }) => `${written} is read as ${zone}`),
  ];
  return (
    <>
      <Card title={`Preview of ${upload.name}`} description={summary.filter(Boolean).join(' · ')}>
        <Questions {...props} />
        {ofHeader.length > 0 && (
          <Notice tone="danger" title="Say what the columns hold">
            {ofHeader.map(({ message }) => message).join(' ')} Or choose below.
          </Notice>
        )}
        {sheet !== null && sheets.length > 1 && (
          <SelectField
            label="Sheet"
            options={sheets.map((name) => ({ value: name, label: name }))}
            value={sheet}
            onChange={(chosen) => onChoose({ sheet: chosen, columns: undefined })}
          />
        )}
        <AccountField {...props} />
        <Columns {...props} />
        {badRows > 0 && (
          <Notice
            tone="danger"
            title={`${count(badRows, 'row needs', 'rows need')} attention`}
            action={isSettled && <InvalidRowsButton upload={upload} badRows={badRows} />}
          >
            Change the file and choose it again
            {remaining > 0 && ', or import the good rows now and the rest later'}.
          </Notice>
        )}
        {isSettled && <Importer {...props} badRows={badRows} />}
      </Card>
      <PreviewTables key={JSON.stringify(upload.choices)} {...preview} errors={mistakes} />
    </>
  );
}
