import { articleRoutes } from './routes/articles.ts';
import { manageRoutes } from './routes/feeds.ts';
import { linkRoutes } from './routes/links.ts';
import { opmlRoutes } from './routes/opml.ts';

export const feedRoutes = [...manageRoutes, ...articleRoutes, ...opmlRoutes, ...linkRoutes] as const;
