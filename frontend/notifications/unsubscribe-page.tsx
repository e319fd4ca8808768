import { Link, useSearchParams } from 'wouter';
import { useApi, useApiMutation } from '../api/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Form } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card, Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';

export function UnsubscribePage() {
  const [search] = useSearchParams();
  const params = { token: search.get('token') || 'missing' };
  const subscription = useApi('GET /api/unsubscribe/{token}/topic', { params });
  const stop = useApiMutation('POST /api/unsubscribe/{token}');
  return (
    <Page title="Stop these e-mails">
      <Card>
        <Loaded query={subscription}>
          {({ about, isOn }) =>
            isOn ? (
              <Form onSubmit={() => stop.mutate({ params })} error={stop.error}>
                <p>Reprise will no longer e-mail you about {about}. Your posts and other e-mails carry on.</p>
                <Button type="submit" variant="primary" size="large" isBusy={stop.isPending}>
                  Unsubscribe
                </Button>
              </Form>
            ) : (
              <Notice tone="success">You get no more e-mails about {about}.</Notice>
            )
          }
        </Loaded>
        <Link href="/settings/notifications">All notification settings</Link>
      </Card>
    </Page>
  );
}
