import './notifications.css';
import { useState } from 'react';
import { ButtonLink } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { Segmented } from '../ui/fields.tsx';
import { Notice } from '../ui/notice.tsx';
import { QrCode } from '../ui/qr-code.tsx';

const PHONES = [
  { value: 'android', label: 'Android' },
  { value: 'ios', label: 'iPhone' },
] as const;

export function NtfySteps({ topicUrl, canHold }: { topicUrl: string; canHold: boolean | null }) {
  const [phone, setPhone] = useState<'android' | 'ios'>(
    /iPhone|iPad|Mac/.test(navigator.userAgent) ? 'ios' : 'android',
  );
  const { host, origin, protocol, pathname } = new URL(topicUrl);
  const topic = pathname.slice(1);
  const appLink = `ntfy://${host}/${topic}${protocol === 'http:' ? '?secure=false' : ''}`;
  const isOwnServer = host !== 'ntfy.sh';
  return (
    <>
      {canHold === false && <OldServerNotice />}
      <Segmented label="Your phone" isLabelHidden options={PHONES} value={phone} onChange={setPhone} />
      <div className="set-up">
        <QrCode text={phone === 'android' ? appLink : topic} label="QR code of your topic" />
        {phone === 'android' ? (
          <ol>
            <li>Install the free app “ntfy” from Google Play or F-Droid.</li>
            <li>
              Scan this code, or <a href={appLink}>open this link</a> on the phone. Or press + in the app, and
              type the topic
              {isOwnServer && ` and the server ${origin}`}.
            </li>
            <li>Press “It arrived” on the test message.</li>
          </ol>
        ) : (
          <ol>
            <li>Install the free app “ntfy” from the App Store, and allow its notifications.</li>
            <li>
              Scan this code to copy the topic. Press + in the app, and paste it
              {isOwnServer && `, with the server ${origin}`}.
            </li>
            <li>Hold the test message, and press “It arrived”.</li>
          </ol>
        )}
      </div>
      <div className="spread">
        <code className="set-up-topic">{topic}</code>
        <CopyButton text={topic}>Copy the topic</CopyButton>
      </div>
      <p className="muted small">
        Whoever runs {host} can read these messages, and so can anyone who learns the topic. Keep it to
        yourself.
      </p>
    </>
  );
}

export function OldServerNotice() {
  return (
    <Notice tone="warning">
      This server is older than ntfy 2.16, and cannot take a message back. So nothing is left with it ahead of
      time, and reminders ring only while Reprise is on.
    </Notice>
  );
}

export function TelegramSteps({ pairUrl }: { pairUrl: string }) {
  return (
    <div className="set-up">
      <QrCode text={pairUrl} label="QR code that opens your bot" />
      <div className="stack-tight">
        <p>
          Scan this code with your phone, or open the link, and press Start. The bot then obeys that chat
          only.
        </p>
        <ButtonLink href={pairUrl}>Open the bot in Telegram</ButtonLink>
      </div>
    </div>
  );
}
