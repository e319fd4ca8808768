import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useState } from 'react';
import { apiAddress } from '../api/client.ts';
import { addDays } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { Field } from '../ui/fields.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card, Disclosure, Page } from '../ui/page.tsx';
import { Loading } from '../ui/states.tsx';
import { toastError } from '../ui/toast.tsx';
import { EncodingField } from './encoding-field.tsx';
import { Review } from './review.tsx';
import { type Choices, preview, type Upload } from './use-import.ts';
import './spreadsheets.css';

const MAX_BYTES = 4 * 1024 * 1024;

function ColumnHelp() {
  const { today, zoneName } = useTime();
  const sample = [
    'title,subreddit,url,text,date,time',
    `A link post,test,https://example.com/article,,${addDays(today, 7)},09:00`,
    `A text post,test,,"Hello, Reddit",${addDays(today, 8)},2:30 PM`,
  ].join('\r\n');
  return (
    <Disclosure title="What the file needs">
      <p>
        A row that names the columns, in any order, and then one row for each post. Times are in {zoneName},
        unless a <code>timezone</code> column says otherwise. In place of a date, write yes in a{' '}
        <code>queue</code> or <code>draft</code> column. An export from Reprise shows every other column.
      </p>
      <pre className="import-sample">{sample}</pre>
      <a
        className="button button-secondary button-small"
        download="reprise-sample.csv"
        href={`data:text/csv,${encodeURIComponent(sample)}`}
      >
        <Download /> Download this sample
      </a>
    </Disclosure>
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
  const [imported, setImported] = useState<number>();
  const check = useMutation({
    mutationFn: async (upload: Upload) => {
      if (upload.bytes.size > MAX_BYTES) throw new Error('The file is larger than 4 MB. Split it.');
      return preview(upload);
    },
  });
  const { data, variables: upload, error } = check;

  async function choose(input: HTMLInputElement) {
    const file = input.files?.[0];
    if (!file) return;
    const bytes = new Blob([await file.slice(0, MAX_BYTES + 1).arrayBuffer()]);
    setImported(undefined);
    check.mutate({ name: file.name, bytes, choices: {} });
  }

  const decide = (choices: Choices) =>
    upload && check.mutate({ ...upload, choices: { ...upload.choices, ...choices } });
  const encoding =
    upload?.choices.encoding ??
    data?.assumedEncoding ??
    (error?.code === 'unknown_encoding' ? '' : undefined);

  function finish(total: number) {
    setImported(total);
    check.reset();
  }

  return (
    <Page title="Import and export" description="Plan posts in a spreadsheet, or bring them from Cronnit.">
      <Card title="Import">
        <Field
          label="CSV file"
          hint="Up to 1,000 rows and 4 MB. You see a preview before anything is stored."
        >
          {(control) => (
            <input
              {...control}
              className="import-file"
              type="file"
              accept=".csv,.tsv,.txt,text/csv,text/plain"
              // Otherwise choosing the same file again, once it is mended, would go unnoticed.
              onClick={({ currentTarget }) => {
                currentTarget.value = '';
              }}
              onChange={(event) => choose(event.target).catch(toastError)}
            />
          )}
        </Field>
        {error && (
          <Notice tone="danger" title={`${upload?.name} could not be checked`}>
            {error.message}
          </Notice>
        )}
        {encoding !== undefined && (
          <EncodingField value={encoding} onChange={(chosen) => decide({ encoding: chosen })} />
        )}
        {imported !== undefined && (
          <Notice
            tone="success"
            action={
              <ButtonLink size="small" href="/posts">
                See your posts
              </ButtonLink>
            }
          >
            Imported {count(imported, 'post')}.
          </Notice>
        )}
        <ColumnHelp />
      </Card>
      {check.isPending && <Loading label="Checking the file…" />}
      {data && upload && <Review upload={upload} preview={data} onChoose={decide} onDone={finish} />}
      <Exports />
    </Page>
  );
}
