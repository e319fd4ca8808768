import { Inbox } from 'lucide-react';
import { useServer } from '../session/session.ts';
import { Time } from '../time/time.tsx';
import { ExternalLink } from '../ui/button.tsx';
import { NotFound } from '../ui/not-found.tsx';
import { Card, Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { type DemoResponse, useDemo } from './demo-api.ts';
import './demo.css';

const ADDRESS = /(https?:\/\/\S+)/;

/** Splitting at a captured pattern leaves the addresses at the odd places. */
const withLinks = (text: string) =>
  text.split(ADDRESS).map((part, place) =>
    place % 2 === 0 ? (
      part
    ) : (
      <a key={place} href={part}>
        {part.length > 60 ? `${part.slice(0, 60)}…` : part}
      </a>
    ),
  );

function MailRow({ mail }: { mail: DemoResponse<'GET /api/demo/mails'>[number] }) {
  return (
    <li>
      <details className="demo-mail">
        <summary>
          <strong>{mail.subject}</strong>
          <span className="muted small">
            <Time value={mail.sentAt} /> to {mail.to}
          </span>
        </summary>
        <p className="demo-mail-text">{withLinks(mail.text)}</p>
        <ExternalLink href={`/api/demo/mails/${mail.id}`}>See it as a mail program shows it</ExternalLink>
      </details>
    </li>
  );
}

function Mailbox() {
  const mails = useDemo('GET /api/demo/mails', {}, 3000);
  return (
    <Page
      title="Mailbox"
      description="The demo sends no mail. The latest that it would have sent are here."
      isNarrow
    >
      <Card isFlush>
        <Loaded query={mails}>
          {(all) =>
            all.length === 0 ? (
              <EmptyState icon={Inbox} title="No mail yet">
                Reminders, results and replies arrive here as the clock moves.
              </EmptyState>
            ) : (
              <ul className="rows">
                {all.map((mail) => (
                  <MailRow key={mail.id} mail={mail} />
                ))}
              </ul>
            )
          }
        </Loaded>
      </Card>
    </Page>
  );
}

export const MailboxPage = () => (useServer().isDemo ? <Mailbox /> : <NotFound />);
