import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useState } from 'react';
import { api } from '../api/client.ts';
import { leaveAccount, useUser } from '../session/session.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { useFields } from '../ui/form.tsx';
import { Card, Page } from '../ui/page.tsx';
import { toastError } from '../ui/toast.tsx';
import { AddressCard } from './address-card.tsx';
import { downloadData } from './download-data.ts';
import { PasswordCard } from './password-card.tsx';
import { PasswordField } from './password-field.tsx';
import { SessionsCard } from './sessions-card.tsx';

function DeleteAccount({ onClose }: { onClose: () => void }) {
  const { values, field } = useFields({ password: '' });
  async function deleteAccount() {
    await api('POST /api/user/deletion', { body: values });
    leaveAccount();
    // Stays busy until the page is gone: reloading what is on screen would ask the user to sign in again.
    await new Promise(() => {});
  }
  return (
    <ConfirmDialog
      title="Delete your account?"
      confirmLabel="Delete for good"
      onConfirm={deleteAccount}
      onClose={onClose}
    >
      <p>
        Your posts, their history, your feeds, images and settings are deleted, and nothing more is posted.
        This cannot be undone. What is already posted stays up.
      </p>
      <PasswordField {...field('password')} label="Your password" />
    </ConfirmDialog>
  );
}

export function AccountPage() {
  const { username } = useUser();
  const [isDeleting, setDeleting] = useState(false);
  const download = useMutation({ mutationFn: downloadData, onError: toastError });
  return (
    <Page title="Account" description={`Signed in as ${username}.`} isNarrow>
      <AddressCard />
      <PasswordCard />
      <SessionsCard />
      <Card
        title="Your data"
        description="Your posts with their history, your feeds and your settings, as one JSON file."
      >
        <Button isBusy={download.isPending} onClick={() => download.mutate()}>
          <Download /> Download my data
        </Button>
      </Card>
      <Card
        title="Delete your account"
        description="Removes all that Reprise has of yours, and disconnects your accounts."
      >
        <Button variant="danger" onClick={() => setDeleting(true)}>
          Delete my account
        </Button>
      </Card>
      {isDeleting && <DeleteAccount onClose={() => setDeleting(false)} />}
    </Page>
  );
}
