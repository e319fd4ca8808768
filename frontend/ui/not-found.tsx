import { ButtonLink } from './button.tsx';
import { Page } from './page.tsx';

export function NotFound() {
  return (
    <Page title="No such page" description="The address may be mistyped, or only partly copied.">
      <div>
        <ButtonLink href="/">Go to the home page</ButtonLink>
      </div>
    </Page>
  );
}
