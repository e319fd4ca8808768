import { UserPlus } from 'lucide-react';
import { useState } from 'react';
import { useServer } from '../session/session.ts';
import { Button } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { InvitationsCard } from './invitations-card.tsx';
import { InviteDialog } from './invite-dialog.tsx';
import { MailCard } from './mail-card.tsx';
import { TroubleCards } from './trouble-cards.tsx';
import { UsersCard } from './users-card.tsx';

export function AdminPage() {
  const { signup } = useServer();
  const [isInviting, setInviting] = useState(false);
  return (
    <Page
      title="Admin"
      description={
        signup === 'open' ? 'Anyone who can reach this server may sign up.' : 'Sign-up is by invitation.'
      }
      actions={
        <Button variant="primary" onClick={() => setInviting(true)}>
          <UserPlus /> Invite someone
        </Button>
      }
    >
      <TroubleCards />
      <UsersCard />
      <InvitationsCard />
      <MailCard />
      {isInviting && <InviteDialog onClose={() => setInviting(false)} />}
    </Page>
  );
}
