import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { useApi } from '../../api/hooks.ts';
import { ArticlePicker } from '../../feeds/article-picker.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/notice.tsx';
import type { PostFormState } from './values.ts';

const MAX_TITLE = 300;
const SHORTEST_LINK = 8;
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
  // An object, so that pasting the same link again counts as asking again.
  const [request, setRequest] = useState({ url: isShared ? values.url : '' });
  const asked = request.url;
  const isPasting = useRef(false);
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
    if (found && request.url) adopt(found);
  }, [found, request]);

  function change(url: string) {
    // Dropping a link, or taking it from a phone's keyboard, is no paste event.
    const isPasted = isPasting.current || url.length > values.url.length + SHORTEST_LINK;
    isPasting.current = false;
    set({ url });
    setEdited(!isPasted);
    if (isPasted) setRequest({ url });
  }

  function hint() {
    if (lookup.isFetching) return 'Fetching its title…';
    if (found?.problem && values.url === found.url)
      return (
        <Notice tone="warning">{found.problem} Check the link, unless the page is still to come.</Notice>
      );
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
      onPaste={() => {
        isPasting.current = true;
      }}
      onChange={change}
      onBlur={() => {
        if (isEdited) setRequest({ url: values.url });
        setEdited(false);
      }}
    />
  );
}
