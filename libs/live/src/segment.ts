import { ComponentType, type Component } from '@icnlab/naming';

/** The number in a `seg=` component; −1 for any other component, and for a number too large to be exact. */
export function segmentNumber(component: Component | undefined): number {
  const digits = component?.type === ComponentType.segment && /^seg=(\d{1,15})$/.exec(component.toString());
  return digits ? Number(digits[1]) : -1;
}
