import { type Route, route } from '../http/route.ts';

/** The list is given as a function, since this route is on it. */
export const openApiRoute = (allRoutes: () => readonly Route[]) =>
  route(
    {
      method: 'GET',
      path: '/api/openapi.json',
      summary: 'Every route, as an OpenAPI 3.1 document',
      access: 'public',
      produces: 'application/json',
    },
    async ({ services, http }): Promise<Response> => {
      const { describeApi } = await import('./openapi-document.ts');
      http.header('Cache-Control', 'public, max-age=300');
      return http.json(describeApi(services.settings, allRoutes()));
    },
  );
