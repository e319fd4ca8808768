export const feedRoutes = [] as const;
