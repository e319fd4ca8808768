export const redditRoutes = [] as const;
