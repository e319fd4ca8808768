export const spreadsheetRoutes = [] as const;
