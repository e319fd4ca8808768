export const mediaRoutes = [] as const;
