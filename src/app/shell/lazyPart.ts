import { lazy, type ComponentType } from 'react';

/** `React.lazy` for a named export. */
export function lazyPart<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
): ComponentType {
  return lazy<ComponentType>(async () => ({ default: (await load())[name] }));
}
