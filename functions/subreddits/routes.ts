export const subredditRoutes = [] as const;
