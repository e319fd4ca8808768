import './styles/index.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { queryClient } from './api/query-client.ts';
import { App } from './app/app.tsx';
import { loadFirstScreen } from './app/first-screen.ts';
import { startServiceWorker } from './notifications/service-worker.ts';

loadFirstScreen();

createRoot(document.getElementById('app') as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);

startServiceWorker();
