import type { Outcome } from '@shared/base/outcome';
import type { Progress } from '@shared/base/task';
import { checkDesign } from '@shared/features/check/check';
import { findYields } from '@shared/features/masks/yielding';
import { planPcis } from '@shared/features/pci/plan';
import { cellRelations } from '@shared/features/pci/relations';
import { assessDesign } from '@shared/features/verdict/assess';

/** A function that can take long has a `Task` as its last argument, which the worker adds. */
export const REVIEW_TASKS = { assessDesign, checkDesign, cellRelations, findYields, planPcis };

export type ReviewTasks = typeof REVIEW_TASKS;

export interface ReviewRequest<Name extends keyof ReviewTasks = keyof ReviewTasks> {
  name: Name;
  inputs: Parameters<ReviewTasks[Name]>;
}

/** The worker sends the share of the work that is done, and finally the outcome. */
export type ReviewReply<Name extends keyof ReviewTasks> = Progress | Outcome<ReturnType<ReviewTasks[Name]>>;
