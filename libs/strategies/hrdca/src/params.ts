import { z } from 'zod';

/** How many hops something is told over. It travels in one byte. */
export const scopeSchema = z.int().min(0).max(255);

/** What a router has heard outlasts the period by half, so that a refresh that had to wait is still in time. */
export const LIFETIME_PERIODS = 1.5;
