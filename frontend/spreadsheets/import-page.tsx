import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useState } from 'react';
import { ApiError, apiAddress } from '../api/client.ts';
import { usePlaceWords } from '../subreddits/place-words.ts';
import { useTime } from '../time/time.tsx';
import { Button, ButtonLink } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { Field, TextArea } from '../ui/fields.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card, Disclosure, Page } from '../ui/page.tsx';
import { Loading } from '../ui/states.tsx';
import { toastError } from '../ui/toast.tsx';
import { EncodingField } from './encoding-field.tsx';
import { RecentImports } from './recent-imports.tsx';
import { type Finished, InvalidRowsButton, Review } from './review.tsx';
import { type Choices, type Preview, preview, type Upload } from './use-import.ts';
import './spreadsheets.css';

const MAX_BYTES = 4 * 1024 * 1024;

function ColumnHelp() {
  const words = usePlaceWords();
  const { zoneName } = useTime();
  return (
    <Disclosure title="What the sheet needs">
      <p>
        A row that names the columns, in any order, and then one row for each post: a title, a {words.one}, a
        link or a text, and a date with a time. Times are in {zoneName}, unless the sheet names another zone.
        In place of a date, write yes in a <code>queue</code> or <code>draft</code> column. An export from
        Reprise shows every other column.
      </p>
    </Disclosure>
  );
}

/** A choice that may get a refused file read. */
function WayOut({
  upload,
  error,
  onChoose,
}: {
  upload: Upload;
  error: Error;
  onChoose: (choices: Choices) => void;
}) {
  const offer = (label: string, choices: Choices) => (
    <Button size="small" onClick={() => onChoose(choices)}>
      {label}
    </Button>
  );
  const lacksHeader = error instanceof ApiError && error.errors.some(({ field }) => field === 'hasHeader');
  return (
    <>
      {lacksHeader && offer('The first row is a post', { hasHeader: false })}
      {upload.choices.sheet !== undefined && offer('Choose another sheet', { sheet: undefined })}
    </>
  );
}

function Exports() {
  return (
    <Card
      title="Export"
      description="The posts still to go out can be imported again. The history has a row for each attempt."
    >
      <div className="row">
        <ButtonLink href={apiAddress('GET /api/scheduledPosts/export')}>
          <Download /> Scheduled posts and drafts
        </ButtonLink>
        <ButtonLink href={apiAddress('GET /api/results/export')}>
          <Download /> History
        </ButtonLink>
      </div>
    </Card>
  );
}

export function ImportPage() {
  const [finished, setFinished] = useState<Finished>();
  const [pasted, setPasted] = useState('');
  // It stays on screen while a choice is checked, so that the control which made the choice keeps the focus.
  const [shown, setShown] = useState<{ upload: Upload; preview: Preview }>();
  const check = useMutation({
    mutationFn: async (upload: Upload) => {
      if (upload.bytes.size > MAX_BYTES) throw new Error('The file is larger than 4 MB. Split it.');
      return preview(upload);
    },
  });
  const { variables: upload, error } = check;

  const examine = (upload: Upload) =>
    check.mutate(upload, {
      onSuccess: (preview) => setShown({ upload, preview }),
      onError: () => setShown(undefined),
    });

  function start(name: string, bytes: Blob) {
    setFinished(undefined);
    setShown(undefined);
    examine({ name, bytes, choices: {} });
  }

  async function choose(input: HTMLInputElement) {
    const file = input.files?.[0];
    if (file) start(file.name, new Blob([await file.slice(0, MAX_BYTES + 1).arrayBuffer()]));
  }

  const decide = (choices: Choices) =>
    upload && examine({ ...upload, choices: { ...upload.choices, ...choices } });
  const encoding =
    upload?.choices.encoding ??
    shown?.preview.assumedEncoding ??
    (error?.code === 'unknown_encoding' ? '' : undefined);

  function finish(outcome: Finished | undefined) {
    setFinished(outcome);
    setShown(undefined);
    check.reset();
  }

  return (
    <Page title="Import and export" description="Plan posts in a spreadsheet, or bring them from Cronnit.">
      <Card
        title="Import"
        actions={
          <ButtonLink size="small" href={apiAddress('GET /api/scheduledPosts/import/template')}>
            <Download /> Template
          </ButtonLink>
        }
      >
        <Field
          label="Workbook or CSV file"
          hint="An .xlsx or CSV file of up to 1,000 rows and 4 MB. You see a preview before anything is stored."
        >
          {(control) => (
            <input
              {...control}
              className="import-file"
              type="file"
              accept=".xlsx,.xlsm,.csv,.tsv,.txt,text/csv,text/plain"
              // Otherwise choosing the same file again, once it is mended, would go unnoticed.
              onClick={({ currentTarget }) => {
                currentTarget.value = '';
              }}
              onChange={(event) => choose(event.target).catch(toastError)}
            />
          )}
        </Field>
        <Disclosure title="Or paste cells">
          <TextArea
            label="Cells"
            hint="Copy them from your sheet, with the row that names the columns."
            wrap="off"
            spellCheck={false}
            value={pasted}
            onChange={setPasted}
          />
          <div className="row">
            <Button disabled={!pasted.trim()} onClick={() => start('pasted cells', new Blob([pasted]))}>
              Preview
            </Button>
          </div>
        </Disclosure>
        <ColumnHelp />
        {error && (
          <Notice
            tone="danger"
            title={`Could not check ${upload?.name}`}
            action={upload && <WayOut upload={upload} error={error} onChoose={decide} />}
          >
            {error.message}
          </Notice>
        )}
        {encoding !== undefined && (
          <EncodingField value={encoding} onChange={(chosen) => decide({ encoding: chosen })} />
        )}
        {finished && (
          <Notice
            tone="success"
            action={
              <>
                {finished.badRows > 0 && <InvalidRowsButton {...finished} />}
                <ButtonLink size="small" href="/posts">
                  See your posts
                </ButtonLink>
              </>
            }
          >
            Imported {count(finished.imported, 'post')}.
          </Notice>
        )}
      </Card>
      {check.isPending && !shown && <Loading label="Checking the file…" />}
      {shown && <Review {...shown} isStale={check.isPending} onChoose={decide} onDone={finish} />}
      <RecentImports onUndone={() => finish(undefined)} />
      <Exports />
    </Page>
  );
}
