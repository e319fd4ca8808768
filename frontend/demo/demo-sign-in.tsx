import { Button } from '../ui/button.tsx';
import { Card } from '../ui/page.tsx';
import { useDemoChange } from './demo-api.ts';

export function DemoSignIn() {
  const signIn = useDemoChange('POST /api/demo/session');
  return (
    <Card>
      <p>The sample account has twelve weeks of posts, and is connected to a practice Reddit.</p>
      <Button variant="primary" size="large" isBusy={signIn.isPending} onClick={() => signIn.mutate({})}>
        Enter the demo
      </Button>
    </Card>
  );
}
