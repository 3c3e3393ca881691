import type { KeyboardEvent, ReactNode } from 'react';
import type { ButtonProps } from './Button.tsx';
import { Icon } from './Icon.tsx';
import styles from './Menu.module.css';
import { Popover } from './Popover.tsx';

export interface MenuItem {
  label: string;
  hint?: string;
  onSelect: () => void;
}

export interface MenuProps extends Omit<ButtonProps, 'children'> {
  label: string;
  items: readonly MenuItem[];
}

export function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll('button')];
  const at = items.findIndex((item) => item === document.activeElement);
  const targets: Partial<Record<string, number>> = {
    ArrowDown: at + 1,
    ArrowUp: at - 1,
    Home: 0,
    End: -1,
  };
  const next = targets[event.key];
  if (next === undefined) return;
  event.preventDefault();
  items.at(next % items.length)?.focus();
}

interface MenuButtonProps {
  item: MenuItem;
  close: () => void;
  autoFocus?: boolean;
}

export function MenuButton({ item, close, autoFocus }: MenuButtonProps): ReactNode {
  return (
    <button
      type="button"
      role="menuitem"
      className={styles.item}
      autoFocus={autoFocus}
      onClick={() => {
        close();
        item.onSelect();
      }}
    >
      {item.label}
      {item.hint && <span className="hint">{item.hint}</span>}
    </button>
  );
}

export function Menu({ label, items, ...button }: MenuProps): ReactNode {
  const children = (
    <>
      {label}
      <Icon name="chevron" />
    </>
  );
  return (
    <Popover button={{ ...button, 'aria-haspopup': 'menu', children }}>
      {(close) => (
        <div role="menu" aria-label={label} className={styles.menu} onKeyDown={moveFocus}>
          {items.map((item, index) => (
            <MenuButton key={item.label} item={item} close={close} autoFocus={index === 0} />
          ))}
        </div>
      )}
    </Popover>
  );
}
