import './tokens.css';
import './base.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { findBackend } from '../workers/client.ts';
import { queryClient } from './services/jobs/queryClient.ts';
import { takeUpdate } from './services/offline/offlineCopy.ts';
import { restoreTheme } from './services/state/theme.ts';
import { App } from './shell/App.tsx';
import { installListeners } from './shell/listeners.ts';

function start(): void {
  installListeners();
  findBackend();

  createRoot(document.getElementById('root') as HTMLElement).render(
    <StrictMode>
      <QueryClientProvider client={queryClient}>
        <App />
      </QueryClientProvider>
    </StrictMode>,
  );
}

restoreTheme();
void takeUpdate().then((updated) => (updated ? location.reload() : start()));
