import type { ComponentProps, ReactNode } from 'react';
import styles from './Button.module.css';
import { Icon, type IconName } from './Icon.tsx';

export interface ButtonProps extends Omit<ComponentProps<'button'>, 'className'> {
  variant?: 'plain' | 'primary' | 'quiet';
  icon?: IconName;
}

export function Button({ variant = 'plain', icon, children, ...props }: ButtonProps): ReactNode {
  return (
    <button type="button" className={styles.button} data-variant={variant} {...props}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
