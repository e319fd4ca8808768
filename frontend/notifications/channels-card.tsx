import './notifications.css';
import { useState } from 'react';
import { useServer } from '../session/session.ts';
import { Card } from '../ui/page.tsx';
import { AddChannel } from './add-channel.tsx';
import type { Settings } from './channel.ts';
import { ChannelRow } from './channel-row.tsx';
import { OffTimeNote } from './reach-notices.tsx';
import { TestDialog } from './test-dialog.tsx';

export function ChannelsCard({ settings: { channels, devices, reach } }: { settings: Settings }) {
  const { sendsMail } = useServer();
  const [openId, setOpenId] = useState<string>();
  const shown = channels.filter(({ kind }) =>
    kind === 'email' ? sendsMail : kind !== 'push' || devices.length > 0,
  );
  return (
    <Card
      title="Reach my phone"
      description="A reminder opens the form for your post, and has a button for “I posted it”."
    >
      {shown.length > 0 && (
        <ul className="rows">
          {shown.map((channel) => (
            <ChannelRow
              key={channel.id}
              channel={channel}
              mayBeOff={reach.mayBeOff}
              onOpen={() => setOpenId(channel.id)}
            />
          ))}
        </ul>
      )}
      <OffTimeNote reach={reach} />
      <AddChannel hasNtfy={channels.some(({ kind }) => kind === 'ntfy')} onAdded={setOpenId} />
      {openId && <TestDialog id={openId} onClose={() => setOpenId(undefined)} />}
    </Card>
  );
}
