import { useEffect, useEffectEvent, useState } from 'react';
import { useApi } from '../../api/hooks.ts';
import { ArticlePicker } from '../../feeds/article-picker.tsx';
import { TextField } from '../../ui/fields.tsx';
import type { PostFormState } from './values.ts';

const MAX_TITLE = 300;
const looksLikeLink = (typed: string) => /^(https?:\/\/\S+|[^\s/:]+\.[a-z]{2,}\S*)$/i.test(typed.trim());
const fitted = (title: string) => [...title].slice(0, MAX_TITLE).join('');

interface LinkFieldProps {
  form: PostFormState;
  /** The link came with the address, and has not been looked up yet. */
  isShared: boolean;
  takesFocus: boolean;
}

/** Once a link is pasted or typed, finds its title and the address that it leads to. */
export function LinkField({ form: { values, field, set }, isShared, takesFocus }: LinkFieldProps) {
  const [asked, ask] = useState(isShared ? values.url : '');
  const [isEdited, setEdited] = useState(false);
  const [fetchedTitle, setFetchedTitle] = useState('');
  const lookup = useApi(
    'GET /api/url/preview',
    { query: { url: asked } },
    { enabled: looksLikeLink(asked), isLookup: true },
  );
  const found = lookup.data;

  const adopt = useEffectEvent(({ url, title }: NonNullable<typeof found>) => {
    if (values.url !== asked) return;
    // A title that the user wrote is theirs; one that came with an earlier link is not.
    const takesTitle = title !== null && (values.title.trim() === '' || values.title === fetchedTitle);
    set({ url, ...(takesTitle && { title: fitted(title) }) });
    if (takesTitle) setFetchedTitle(fitted(title));
  });
  useEffect(() => {
    if (found) adopt(found);
  }, [found]);

  function change(url: string) {
    const isPasted = url.length > 8 && !values.url.startsWith(url.slice(0, -1));
    set({ url });
    setEdited(!isPasted);
    if (isPasted) ask(url);
  }

  function hint() {
    if (lookup.isFetching) return 'Fetching its title…';
    if (found && values.url === found.url && !found.url.includes(asked.trim())) {
      return (
        <>
          Changed to the page’s original address.{' '}
          <button type="button" className="text-button" onClick={() => set({ url: asked })}>
            Keep mine
          </button>
        </>
      );
    }
    const isUntitled = lookup.isError || found?.title === null;
    return isUntitled && !values.title
      ? 'No title could be read from that page. Please type one.'
      : undefined;
  }

  return (
    <TextField
      {...field('url')}
      label="Link"
      inputMode="url"
      autoComplete="off"
      autoCapitalize="none"
      spellCheck={false}
      autoFocus={takesFocus}
      placeholder="Paste a link to fill in its title"
      hint={hint()}
      aside={
        <ArticlePicker
          onPick={({ title, url }) => {
            set({ title: fitted(title), url });
            setFetchedTitle(fitted(title));
          }}
        />
      }
      onChange={change}
      onBlur={() => {
        if (isEdited) ask(values.url);
        setEdited(false);
      }}
    />
  );
}
