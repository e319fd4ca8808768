import { useEffect, useRef } from 'react';
import { useApiMutation } from '../api/hooks.ts';
import { ButtonLink } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { ErrorState, Loading } from '../ui/states.tsx';
import { useLinkToken } from './link-token.ts';

export function ConfirmPage() {
  const token = useLinkToken();
  const { mutate, data, error } = useApiMutation('POST /api/users/confirmation');
  const sentToken = useRef<string>(undefined);
  useEffect(() => {
    if (sentToken.current !== token) mutate({ body: { token } });
    sentToken.current = token;
  }, [mutate, token]);

  const refusal = error?.errors[0]?.message;
  return (
    <Page title={data ? 'Your address is confirmed' : 'Confirm your address'}>
      {data ? (
        <Notice tone="success" action={<ButtonLink href="/">Open Reprise</ButtonLink>}>
          Notifications for {data.username} now go to {data.email}.
        </Notice>
      ) : refusal ? (
        <Notice tone="warning" action={<ButtonLink href="/settings/account">See my address</ButtonLink>}>
          {refusal}
        </Notice>
      ) : error ? (
        <ErrorState error={error} onRetry={() => mutate({ body: { token } })} />
      ) : (
        <Loading label="Confirming…" />
      )}
    </Page>
  );
}
