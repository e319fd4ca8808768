import { articleRoutes } from './routes/articles.ts';
import { linkRoutes } from './routes/links.ts';
import { opmlRoutes } from './routes/opml.ts';
import { siteRoutes } from './routes/sites.ts';

export const feedRoutes = [...siteRoutes, ...articleRoutes, ...opmlRoutes, ...linkRoutes] as const;
