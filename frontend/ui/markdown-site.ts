import { createContext } from 'react';

/** Where a link such as `/u/name` leads, if not to Reddit. */
export const MarkdownSite = createContext<string | null>(null);
