import { useId, useLayoutEffect } from 'react';
import { create } from 'zustand';

const useHolders = create<{ holders: { subject: object; id: string }[] }>(() => ({ holders: [] }));

/** Whether this is the earliest of the mounted components that show `subject`. */
export function useIsFirst(subject: object): boolean {
  const id = useId();
  useLayoutEffect(() => {
    const holder = { subject, id };
    useHolders.setState(({ holders }) => ({ holders: [...holders, holder] }));
    return () =>
      useHolders.setState(({ holders }) => ({ holders: holders.filter((h) => h !== holder) }));
  }, [subject, id]);
  return useHolders(({ holders }) => holders.find((h) => h.subject === subject)?.id === id);
}
