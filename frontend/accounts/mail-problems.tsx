import type { ResponseOf } from '../api/client.ts';
import { useApiMutation } from '../api/hooks.ts';
import { useUser } from '../session/session.ts';
import { Time } from '../time/time.tsx';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { toast, toastError } from '../ui/toast.tsx';

type MailProblem = ResponseOf<'GET /api/user/email/problems'>[number];

export function MailProblemNotice({ email, kind, at, message }: MailProblem) {
  const user = useUser();
  const forget = useApiMutation('DELETE /api/user/email/problems', {
    onSuccess: () => toast('The next mail will be tried.'),
    onError: toastError,
  });
  const canTryAgain = kind !== 'refusal' && user.isEmailConfirmed && email === user.email;
  const tryAgain = (
    <Button size="small" isBusy={forget.isPending} onClick={() => forget.mutate({})}>
      Try this address again
    </Button>
  );
  return (
    <Notice tone="danger" title={email} action={canTryAgain ? tryAgain : undefined}>
      <Time value={at} />: {message}{' '}
      {kind === 'refusal'
        ? 'Check its spelling, or tell an admin.'
        : 'Change your address, or ask an admin to unblock this one.'}
    </Notice>
  );
}
