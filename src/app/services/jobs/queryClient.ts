import { QueryClient } from '@tanstack/react-query';

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // A job gives the same result each time, and needs no network.
      staleTime: Infinity,
      retry: false,
      networkMode: 'always',
      refetchOnWindowFocus: false,
      structuralSharing: false,
      // Results are large, so those that nothing shows are soon let go.
      gcTime: 60_000,
    },
  },
});
