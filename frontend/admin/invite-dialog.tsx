import { useApiMutation } from '../api/hooks.ts';
import { useServer } from '../session/session.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Checkbox, TextField } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { ShownOnce } from '../ui/shown-once.tsx';

export function InviteDialog({ onClose }: { onClose: () => void }) {
  const { values, field } = useFields({ email: '', isAdmin: false });
  const { sendsMail } = useServer();
  const { mutate, data, error, isPending } = useApiMutation('POST /api/admin/invitations');
  return (
    <Dialog title={data ? 'The invitation is ready' : 'Invite someone'} onClose={onClose}>
      {data ? (
        <>
          {sendsMail && data.email && (
            <p>It is being mailed to {data.email}. You can also pass on this link yourself.</p>
          )}
          <ShownOnce
            label="Link"
            value={data.url}
            hint="It makes one account, within 7 days, and is not shown again."
          />
          <div className="dialog-actions">
            <Button variant="primary" onClick={onClose}>
              Done
            </Button>
          </div>
        </>
      ) : (
        <Form
          onSubmit={() => mutate({ body: { ...values, email: values.email.trim() || undefined } })}
          error={error}
        >
          <TextField
            {...field('email')}
            label="E-mail"
            type="email"
            hint="Leave it empty to get only a link."
          />
          <Checkbox {...field('isAdmin')} label="Make them an admin" />
          <div className="dialog-actions">
            <Button type="submit" variant="primary" isBusy={isPending}>
              Invite
            </Button>
          </div>
        </Form>
      )}
    </Dialog>
  );
}
