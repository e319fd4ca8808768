import { useApi } from '../api/hooks.ts';
import { ButtonLink } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { useLinkToken } from './link-token.ts';
import { RegisterForm } from './register-form.tsx';

export function InvitationPage() {
  const token = useLinkToken();
  const invitation = useApi('GET /api/users/invitation', { query: { token } }, { isLookup: true });
  return (
    <Page title={invitation.data?.isAdmin ? 'Create your admin account' : 'Accept your invitation'}>
      <Loaded query={invitation}>
        {({ isValid, email }) =>
          isValid ? (
            <RegisterForm invitation={token} email={email ?? ''} />
          ) : (
            <Notice
              tone="warning"
              title="This invitation is used, revoked or expired"
              action={<ButtonLink href="/sign-in">Sign in</ButtonLink>}
            >
              If you have made your account, sign in. Otherwise ask for a new invitation.
            </Notice>
          )
        }
      </Loaded>
    </Page>
  );
}
